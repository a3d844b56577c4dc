/* The table of two tiles together. */
#pragma once

#include "engines/hamilton/tables/tile.h"

typedef struct Joiner Joiner;

typedef enum JoinResult {
    JOIN_DONE,      /* if the table has no rows, there is no cycle */
    JOIN_CYCLE,     /* the only row is a Hamiltonian cycle */
    JOIN_TOO_LARGE, /* or the scope stopped; nothing was made */
} JoinResult;

/* With `by_rank`, tables keep only rows that represent all the others. */
Joiner *joiner_new(Scope *scope, const Mesh *mesh, bool by_rank);

/* `others`, by node, is the load of all tiles but these two. Fills all but `parts` and `owner`. */
JoinResult join_tiles(Joiner *joiner, const Tile *large, const Tile *small, const Load *others,
                      int max_rows, Tile *joined);
