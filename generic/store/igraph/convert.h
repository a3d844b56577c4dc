/* Between an igraph_t and our graphs. An undirected edge is two arcs. */
#pragma once

#include "store/graph.h"
#include "store/igraph/guard.h"

/* A new graph with a copy of the arcs. `names` has one for each vertex, or is NULL for 0, 1, ... */
Graph *graph_from_igraph(Scope *scope, const igraph_t *source, const char *const *names);

/*
 * Directed and simple, with the same node numbers and the arcs in the order of graph_arcs. It is
 * made on the first call, in O(n + m). The graph owns it, until the next edit.
 */
const igraph_t *graph_igraph(Scope *scope, Graph *graph);
