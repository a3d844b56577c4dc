/* A mesh cut into tiles, which grow as nodes are eliminated. */
#pragma once

#include "engines/hamilton/tables/join.h"

typedef struct Mosaic {
    Scope *scope;
    const Mesh *mesh;
    Joiner *joiner;
    LIST_OF(Tile) tiles;
    Load *loads;     /* by node; no tiles once it is eliminated */
    IntList around;  /* set by mosaic_gather */
    IntList pending; /* scratch */
    Outcome outcome; /* if found, the last tile is the cycle */
} Mosaic;

/* Each edge as a tile. */
Mosaic mosaic_new(Scope *scope, const Mesh *mesh, const Settings *settings);

/* The standing tiles that have v on their border; unless stopped, the shortest tables first. */
const IntList *mosaic_gather(Mosaic *mosaic, int v);

/*
 * Joins two tiles, or with NONE trims one, into a new last tile, and may settle the
 * outcome. False if the scope stops or the table passes `max_rows`. The tiles from `first` on must
 * then be kept or undone before the next mosaic_gather.
 */
bool mosaic_join(Mosaic *mosaic, int one, int other, int max_rows);
void mosaic_keep(Mosaic *mosaic, int first);
void mosaic_undo(Mosaic *mosaic, int first);

/*
 * Joins the tiles around v into the last tile, and may settle the outcome. False, with nothing
 * changed, if the scope stops, or a table passes `max_rows` on the way or `final_rows` at the end.
 */
bool mosaic_eliminate(Mosaic *mosaic, int v, int max_rows, int final_rows);

/* Appends the edges that a row of a tile stands for. */
void mosaic_expand(Mosaic *mosaic, int tile, int row, IntList *edges);

/* Returns the outcome, with the tour if it is found. */
Outcome mosaic_read(Mosaic *mosaic, bool *tour);
