/* A first basis for the simplex method, which spares it most of its steps on sparse graphs. */
#pragma once

#include "model/digraph.h"

/*
 * For each node, the pick that is basic, or NONE; and whether the row of that pick's head is tight
 * instead of the node's own. Each arc is in a tight row, so the basis is dual feasible.
 */
typedef struct CrashBasis {
    int *pick;
    bool *head_is_tight;
} CrashBasis;

/* O(n + m). Of no use if the scope stops. */
CrashBasis crash_basis(Scope *scope, const Digraph *graph);
