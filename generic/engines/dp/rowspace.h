/*
 * A growing basis of rows over GF(2). Offered the rows of partial solutions from the cheapest up,
 * it accepts a representative set (Bodlaender, Cygan, Kratsch and Nederlof, 2015).
 */
#pragma once

#include "base/array.h"

/* Start one as `{.scope = scope}`. */
typedef struct RowSpace {
    Scope *scope;
    int words, rank;
    uint64_t *rows; /* `rank` of them, and then the one being offered */
    int *row_of;    /* by column: the row whose lowest bit is there, or -1 */
    int word_capacity, column_capacity;
} RowSpace;

/* Empties the basis for rows of this length, and keeps its memory. O(columns). */
void rowspace_reset(RowSpace *space, int columns);

/* A row of zeros, to be filled and then offered. */
uint64_t *rowspace_new_row(RowSpace *space);

static inline void row_flip(uint64_t *row, int column) {
    row[column / 64] ^= (uint64_t)1 << column % 64;
}

/* Keeps the new row, and is true, unless it is a sum of earlier ones. Counts its work. */
bool rowspace_offer(RowSpace *space);
