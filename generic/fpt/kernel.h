/* The kernel of an instance, and the way back from it. */
#pragma once

#include "base/instance.h"

/* A subgraph whose solutions have the same most internal nodes as those of the whole. */
typedef struct Kernel {
    Instance instance;
    IntList nodes;  /* of the whole, ascending: node i of the kernel is nodes.at[i] */
    bool *in_cover; /* by node of the kernel: a vertex cover, with any fixed root */
    int cover_size;
} Kernel;

/*
 * From a minimal solution. If that has fewer than k internal nodes, the cover has u <= 2k - 2
 * nodes, or just the root, and the kernel at most u^2 + 3u. NULL if the scope stops.
 */
Kernel *kernelize(Scope *scope, const Instance *instance, const int *minimal);

/*
 * Extends a forest on `nodes`, given in `parent` by the numbers of `graph`, to all that they
 * reach; each other node becomes a root. No node loses a child. O(n + m).
 */
void lift_forest(Scope *scope, const Digraph *graph, IntList nodes, int *parent);
