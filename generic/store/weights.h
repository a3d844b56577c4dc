/*
 * From the weights of a graph, which it keeps as they were given, to the whole units that the
 * engines add up.
 *
 * The unit is the largest power of ten, up to 1, of which every weight is a multiple. If the number
 * of nodes times the largest size would then reach 2^50 units, the unit grows until it does not,
 * and each weight is rounded to the nearest, halves away from zero. So sums are exact in doubles.
 */
#pragma once

#include "store/graph.h"

typedef struct Units {
    int scale;    /* a unit is 10^-scale */
    bool rounded; /* some weight, or the price, is no whole number of units */
    int64_t *arc; /* by arc of graph_digraph */
    int64_t price;
} Units;

/*
 * `price`, that of a leaf, counts like a weight in the choice of the unit; pass `(Decimal){0}` for
 * none. An arc without a weight is STATUS_USAGE. The array is in `scope`.
 */
Units graph_units(Scope *scope, Graph *graph, Decimal price);

static inline Decimal decimal_of_units(int64_t units, int scale) {
    return (Decimal){units, (int16_t)-scale};
}

/* The warning that goes with `rounded`, in `scope`. */
const char *rounding_warning(Scope *scope, int scale);

/* Adds that warning to the origin of a finished graph, if its weights call for it. */
void graph_warn_of_rounding(Scope *scope, Graph *graph);

/* Fails with STATUS_USAGE if an arc has no weight. */
void graph_require_weights(Scope *scope, Graph *graph);
