/*
 * A tile is a set of edges with a table of the ways in which a Hamiltonian cycle may use them. Its
 * border is the nodes where it meets other tiles; all its other nodes have their two edges.
 */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

enum { MAX_BORDER = 32 };

/* A row has a code for each border node: no edge, two, or the end of a path and its other end. */
enum { CODE_UNUSED, CODE_FULL, CODE_MATE };

static inline int code_degree(int code) {
    return code >= CODE_MATE ? 1 : 2 * code;
}

typedef struct Border {
    int node;
    uint8_t least, most; /* its degree, over all rows */
} Border;

/* Where a row came from: a row of each part. */
typedef struct Source {
    int row[2];
} Source;

/* Tile e starts as edge e alone, whose row 0 uses it. Later ones are joined from two parts. */
typedef struct Tile {
    int width, rows;
    int inner; /* the nodes that are not on the border */
    int parts[2];
    bool gathered;   /* only during mosaic_gather */
    int owner;       /* a tile that holds this one; itself while it stands alone */
    Border *border;  /* NULL once it is joined for good */
    uint8_t *codes;  /* in the same block, row by row */
    Source *sources; /* NULL for an edge */
} Tile;

/* Sums over the standing tiles with a node on their border. */
typedef struct Load {
    int tiles, least, most;
} Load;

/* Allocates the border and the codes for the tile's width and rows. */
void tile_allocate(Scope *scope, Tile *tile);

static inline const uint8_t *tile_row(const Tile *tile, int row) {
    return tile->codes + (size_t)row * (size_t)tile->width;
}
