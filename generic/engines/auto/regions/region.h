/*
 * Lowering a relaxation's bound within a region. The weights of the rows that reach beyond it stay,
 * and act as prices on its columns. The others are found anew by a small program with cuts of its
 * own. Its rows hold for the whole, so the result is again one sum of inequalities.
 */
#pragma once

#include "engines/auto/relax/dual_bound.h"
#include "model/subinstance.h"

/* A relaxation that is not solved as a whole, with what regions look up in it. */
typedef struct Whole {
    Relaxation *relaxation;
    const bool *is_set;    /* by column: the best solution */
    int *row_of;           /* by inequality of a node or group: its row, or NONE */
    int *first_row;        /* by column: a derived row that begins with it, or NONE */
    IntList next_row;      /* by row: another that begins alike */
    int *owner, *position; /* by node: its region among those at work, and its number there */
} Whole;

Whole whole_new(Scope *scope, Relaxation *relaxation);

typedef struct Region {
    int index; /* as in `owner` */
    Subinstance part;
    Random random;
    Relaxation relaxation;
    int *column;      /* by column: the whole's */
    IntList origin;   /* by derivation: the whole's inequality */
    IntList own_rows; /* the whole's rows that lie within it */
    int64_t gain;     /* by how much it lowers the bound, as a weight */
} Region;

/* Only reads the whole, so regions without a common node can be solved side by side. */
void region_solve(Scope *scope, Region *region, const Whole *whole, const Settings *settings,
                  int patience);

/* Gives the whole the region's rows and weights. Its bound must then be evaluated again. */
void region_merge(Scope *scope, Region *region, Whole *whole);
