/* An order of the nodes that keeps neighbours close, which suits the cache and a greedy sweep. */
#pragma once

#include "model/subinstance.h"

/*
 * At least the first `count` nodes of a breadth-first search that ignores directions, from a node
 * of least degree. Fewer if the scope stops, or once more than `widest_front` wait in the queue,
 * which means that all nodes are near all others. O(n + m).
 */
NodeMap nearby_order(Scope *scope, const Digraph *graph, int count, int widest_front);
