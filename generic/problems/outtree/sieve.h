/*
 * Bounds for an acyclic graph whose sources reach much the same nodes. The König cover of what one
 * reaches then fits the others nearly as well, and weighing them is far cheaper than matching.
 */
#pragma once

#include "problems/outtree/bounds.h"

/*
 * Lowers bounds until the highest is exact or at most `threshold`, and reorders the candidates.
 * Bounds stay valid if the scope stops.
 */
void sift_candidates(Scope *scope, const Digraph *graph, int threshold, Candidates *candidates);
