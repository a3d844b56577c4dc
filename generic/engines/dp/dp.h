/* The dynamic program for the fewest leaves. */
#pragma once

#include "graph/treedecomp.h"
#include "model/instance.h"

enum { DP_MAX_WIDTH = 63 };

/*
 * Improves `best` until it is settled, over any decomposition of the instance's graph within
 * DP_MAX_WIDTH, in n c^width steps with the rank reduction. After a stop, or at the memory limit,
 * the bound has the leaves of the part that was done. A `beam` above 0 limits the states of a
 * table, which makes it a heuristic from the first table that has more.
 */
void dp_run(Scope *scope, const Instance *instance, const Settings *settings,
            const Decomposition *decomposition, int beam, Solution *best);
