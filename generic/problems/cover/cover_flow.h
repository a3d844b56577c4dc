/* The fewest paths, which may share nodes, that cover an acyclic digraph. */
#pragma once

#include "model/digraph.h"

/*
 * Start a path at each node of `starts`, and go on along any arc with some load left, using one up.
 * These paths visit every node. No node of `antichain` reaches another, and there are as many as
 * there are paths unless the scope stopped.
 */
typedef struct CoverFlow {
    IntList starts; /* ascending */
    int *load;      /* by arc */
    IntList antichain;
} CoverFlow;

CoverFlow minimum_cover_flow(Scope *scope, const Digraph *dag);

/* The nodes that no arc enters, or those that none leaves, whichever are more; or else any one. */
IntList plain_antichain(Scope *scope, const Digraph *graph);
