/* The fewest paths, walks or chains that cover every node. */
#pragma once

#include "problems/tree/branching.h"

typedef struct PathCover {
    Groups paths;
    int count, bound;
    const Certificate *certificate; /* for disjoint paths; may be NULL */
    IntList antichain;              /* for walks and chains: `bound` nodes, none reaching another */
} PathCover;

/* The cover is checked on the graph. Only disjoint paths heed `method` and `settings`. */
PathCover solve_pathcover(Scope *scope, const Digraph *graph, CoverMode mode, Method method,
                          const Settings *settings);
