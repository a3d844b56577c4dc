/*
 * The LU factors of a basis, with Forrest and Tomlin's update. A solve costs what its result
 * touches, not the size of the basis.
 *
 * Vectors are indexed by rank, the order of the pivots. Rows keep their ranks until the next
 * factorization. An update retires the rank of the leaving column and gives the entering one the
 * next rank, so both factors only ever grow at their ends.
 */
#pragma once

#include "backends/lp/eliminate.h"

typedef struct Lu {
    int size, rank_count, capacity;
    Lines lower_columns, lower_rows, upper_columns, upper_rows;
    double *inverse_pivot; /* 0 at a retired rank */
    uint64_t *pending, *pending_words;
    LIST_OF(Nonzero) spike, leaving_row; /* the halfway results that an update needs */
    int64_t work;
} Lu;

/* From a complete elimination, with room for ranks below `capacity`. */
Lu lu_new(Scope *scope, const Elimination *elimination, int capacity);

/* Both work in place. With `for_update`, they are the entering column and the leaving unit row. */
void lu_solve(Lu *lu, Vector *vector, bool for_update);
void lu_solve_transposed(Lu *lu, Vector *vector, bool for_update);

/* Returns the rank of the entering column. */
int lu_update(Lu *lu, int leaving_rank, double pivot);
