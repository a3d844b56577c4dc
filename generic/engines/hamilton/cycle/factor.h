/* A set of edges with at most two at each node. With exactly two it is a cover by cycles. */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

typedef struct Factor {
    const Mesh *mesh;
    bool *chosen;    /* by edge */
    Link (*held)[2]; /* by node: its chosen edges, with the edge NONE in the last places if fewer */
} Factor;

Factor factor_empty(Scope *scope, const Mesh *mesh);
void factor_clear(Factor *factor);
void factor_add(Factor *factor, int edge);
void factor_remove(Factor *factor, int edge);

static inline int factor_missing(const Factor *factor, int v) {
    return (factor->held[v][0].edge == NONE) + (factor->held[v][1].edge == NONE);
}

/* The node after `at` on a cycle, for one who comes from `previous`. */
static inline int factor_step(const Factor *factor, int at, int previous) {
    return factor->held[at][factor->held[at][0].node == previous].node;
}

/* Numbers the cycles of a cover, by node, and returns their count; 0 if stopped. O(n). */
int factor_label(Scope *scope, const Factor *factor, int *cycle_of);

/*
 * One pass over the edges that merges two cycles wherever two edges can be exchanged for two
 * others. `cycle_of` comes from factor_label and is out of date afterwards. Returns the new count.
 */
int factor_patch(Scope *scope, Factor *factor, const int *cycle_of, int cycles);
