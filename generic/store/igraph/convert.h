/* Between an igraph_t and our arrays. */
#pragma once

#include "store/igraph/guard.h"

/* Tails and heads in igraph's order. An undirected edge is two arcs, unless it is a loop. */
IntList arcs_from_igraph(Scope *scope, const igraph_t *graph);

/* The same arcs without loops and repeats. Neither function takes the lock. */
Digraph *digraph_from_igraph(Scope *scope, const igraph_t *graph);

/*
 * `ends` has the digraph's arcs as pairs of tail and head, in the order that igraph is to number
 * them. The caller calls igraph_destroy, which needs no guard, and free.
 */
igraph_t *digraph_to_igraph(Scope *scope, const Digraph *digraph, const int *ends);
