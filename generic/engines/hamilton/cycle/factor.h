/* A set of edges with at most two at each node. With exactly two it is a cover by cycles. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

typedef struct Factor {
    const Ugraph *graph;
    bool *chosen;        /* by edge */
    Link (*incident)[2]; /* by node: its chosen edges, and then the edge NONE */
} Factor;

Factor factor_empty(Scope *scope, const Ugraph *graph);
void factor_clear(Factor *factor);
void factor_add(Factor *factor, int edge);
void factor_remove(Factor *factor, int edge);

static inline int factor_missing(const Factor *factor, int v) {
    return (factor->incident[v][0].edge == NONE) + (factor->incident[v][1].edge == NONE);
}

/* The node after `at` on a cycle, for one who comes from `previous`. */
static inline int factor_step(const Factor *factor, int at, int previous) {
    return factor->incident[at][factor->incident[at][0].node == previous].node;
}

/* Numbers the cycles of a cover, by node, and returns their count; 0 if stopped. O(n). */
int factor_label(Scope *scope, const Factor *factor, int *cycle_of);

/*
 * One pass over the edges that merges two cycles wherever two edges can be exchanged for two
 * others. `cycle_of` comes from factor_label and is out of date afterwards. Returns the new count.
 */
int factor_patch(Scope *scope, Factor *factor, const int *cycle_of, int cycles);
