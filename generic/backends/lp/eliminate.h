/* Sparse Gaussian elimination of a square matrix. */
#pragma once

#include "backends/lp/sparse.h"

typedef struct Triple {
    int row, column;
    double value;
} Triple;

typedef struct Elimination {
    int rank_count;              /* less than the size if the matrix is singular */
    int *row_rank, *column_rank; /* the order of the pivots; NONE without one */
    double *pivot;               /* by rank */
    /* The other entries of the pivots' rows and columns, when each was taken. */
    LIST_OF(Triple) rest;
} Elimination;

/* Incomplete if the scope stops. */
Elimination eliminate(Scope *scope, const Lines *columns, int size);
