/* The part of a graph that some nodes reach, at a cost that depends on that part alone. */
#pragma once

#include "graph/matching.h"
#include "model/subinstance.h"

/* Adds a node that is not yet in the region, and all that it reaches. */
void region_extend(const Digraph *graph, NodeMap *region, int start);

/* Makes the region what `root` reaches, and returns it as a graph, where the root is node 0. */
Digraph *region_graph(Scope *scope, const Digraph *graph, NodeMap *region, int root);

/* The same for what `entries` reach, with one last node more that has an arc to each of them. */
Digraph *region_graph_entered(Scope *scope, const Digraph *graph, NodeMap *region,
                              const IntList *entries);

/* The heads in the König cover of a maximum matching in `part`, which is the region's graph. */
IntList region_cover_heads(Scope *scope, const NodeMap *region, const Digraph *part,
                           const Matching *matching);
