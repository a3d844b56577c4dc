/* The part of a digraph that no cycle reaches, in O(n + m). */
#pragma once

#include "base/node_set.h"
#include "model/digraph.h"

/*
 * Lists in `queue`, each after its predecessors, the nodes that no cycle reaches and that are not
 * yet `taken`, and takes them. Returns their number. `queue` has room for n + 1, and `waiting_arcs`
 * is work space for n.
 */
int peel_acyclic(Scope *scope, const Digraph *graph, NodeSet taken, int *waiting_arcs, int *queue);
