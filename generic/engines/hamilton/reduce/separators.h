/* Cut nodes, and cuts of two edges, from one depth-first search. Near-linear time. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

typedef struct GraphPart {
    Ugraph graph;
    const int *origin; /* by edge: its number in the whole graph, or NONE for a stand-in */
} GraphPart;

/*
 * A Hamiltonian cycle uses both edges of each cut of two, and between them it is a path through
 * either side. So each part, with a forced stand-in for the rest, is a question of its own. The
 * answer is their cycles, and all the edges that are in no part.
 */
typedef struct SplitGraph {
    bool impossible; /* the graph is disconnected or has a cut node */
    int count;       /* 0 if it does not split, or the scope stopped */
    GraphPart *at;   /* the smallest first */
} SplitGraph;

SplitGraph split_at_cuts(Scope *scope, const Ugraph *graph);
