/* The spanning tree with the fewest leaves, when the arcs' directions are ignored. */
#pragma once

#include "problems/tree/branching.h"

typedef struct Spantree {
    const char *absent; /* NULL, or why there is none */
    IntList edges;      /* both ends of each */
    int leaves, bound;
    const Certificate *certificate; /* NULL, or for out-branchings of the symmetrized graph */
} Spantree;

/* The tree is checked on the graph. */
Spantree solve_spantree(Scope *scope, const Digraph *graph, Method method,
                        const Settings *settings);
