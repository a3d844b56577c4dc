/* Takes the cycles out of a matching by augmenting paths, at far less cost than a walk. */
#pragma once

#include "graph/matching.h"

/*
 * Keeps the size of the matching. True if it has no cycle any more; gives up at one that it cannot
 * open, or after a few rounds of O(n + m).
 */
bool reroute_cycles(Scope *scope, const Digraph *graph, Matching *matching);
