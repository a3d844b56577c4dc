/* The two constructions that make "at most k leaves" and "at most n/k leaves" hard for each k. */
#pragma once

#include "model/digraph.h"

/* Adds k >= 1 sinks below v. At most k leaves are possible just if a Hamiltonian path ends at v. */
Digraph *gadget_for_leaves(Scope *scope, const Digraph *graph, int v, int k);

/*
 * Adds a star of n / (k - 1) nodes, 2 <= k <= n + 1, with an arc from its centre to v. At most one
 * in k of all nodes need be leaves just if a Hamiltonian path starts at v.
 */
Digraph *gadget_for_ratio(Scope *scope, const Digraph *graph, int v, int k);
