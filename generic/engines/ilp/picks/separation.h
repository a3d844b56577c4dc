/*
 * The rows that keep every node reachable. Let S be a set of nodes with no fixed root, and B those
 * of them that an arc enters from outside (for a path cover, all of them). Either a node of B is a
 * root or has its parent outside, or a root lies in the rest of S:
 *
 *     picks from S into B  -  roots in S but not in B  <=  |B| - 1
 */
#pragma once

#include "engines/ilp/picks/picks.h"

/*
 * Adds rows for disjoint sets that `point` clearly violates. An integer point with none is a
 * solution, unless the scope has stopped.
 */
void separate_picks(Scope *scope, const Picks *form, const double *point, Model *cuts);
