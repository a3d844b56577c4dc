/* The part of a graph that some nodes reach, at a cost that depends on that part alone. */
#pragma once

#include "base/digraph.h"

/* Start it with region_new. `nodes` begins with the starts. */
typedef struct Region {
    const Digraph *graph;
    IntList nodes;
    int *position; /* in `nodes`, or NONE */
} Region;

Region region_new(Scope *scope, const Digraph *graph);

/* Adds a node that is not yet in the region, and all that it reaches. */
void region_extend(Region *region, int start);

/* Keeps only the first `count` nodes. */
void region_truncate(Region *region, int count);

/*
 * Makes the region what `starts` reach, and returns it as a graph. The starts become the one node
 * 0; with a single start, node i is nodes.at[i].
 */
Digraph *region_graph(Scope *scope, Region *region, const int *starts, int count);
