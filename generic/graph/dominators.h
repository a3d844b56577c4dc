/* Dominators: the nodes that lie on every path from the roots to a node. */
#pragma once

#include "model/digraph.h"

typedef struct Dominators {
    int *nearest; /* by node; NONE if it has no dominator but itself */
    /* The nodes that v dominates have a `first` in [first[v], first[v] + size[v]). */
    int *first, *size;
} Dominators;

/*
 * `is_root` must reach every node. Lengauer and Tarjan's method, in O(m log n). The arrays are NULL
 * if the scope stops.
 */
Dominators find_dominators(Scope *scope, const Digraph *graph, const bool *is_root);

static inline bool dominates(const Dominators *dominators, int above, int below) {
    return (unsigned)(dominators->first[below] - dominators->first[above]) <
           (unsigned)dominators->size[above];
}
