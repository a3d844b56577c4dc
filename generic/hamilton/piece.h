/*
 * A piece is a set of edges with a table of the ways in which a Hamiltonian cycle may use them. Its
 * border is the nodes where it meets other pieces; all its other nodes have their two edges.
 */
#pragma once

#include "hamilton/mesh.h"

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

/* Piece e starts as edge e alone, whose row 0 uses it. Later ones are joined from two parts. */
typedef struct Piece {
    int width, rows;
    int inner; /* the nodes that are not on the border */
    int parts[2];
    int owner;       /* a piece that holds this one; itself while it stands alone */
    Border *border;  /* NULL once it is joined for good */
    uint8_t *codes;  /* in the same block, row by row */
    Source *sources; /* NULL for an edge */
} Piece;

/* Sums over the standing pieces with a node on their border. */
typedef struct Load {
    int pieces, least, most;
} Load;

/* Allocates the border and the codes for the piece's width and rows. */
void piece_allocate(Scope *scope, Piece *piece);

static inline const uint8_t *piece_row(const Piece *piece, int row) {
    return piece->codes + (size_t)row * (size_t)piece->width;
}
