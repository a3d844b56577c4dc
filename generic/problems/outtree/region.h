/* The part of a graph that some nodes reach, at a cost that depends on that part alone. */
#pragma once

#include "model/digraph.h"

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

/* Makes the region what `root` reaches, and returns it as a graph, whose node i is nodes.at[i]. */
Digraph *region_graph(Scope *scope, Region *region, int root);

/* The same for what `entries` reach, with one last node more that has an arc to each of them. */
Digraph *region_graph_entered(Scope *scope, Region *region, const IntList *entries);
