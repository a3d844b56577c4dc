/* The dynamic program for the fewest leaves. */
#pragma once

#include "base/instance.h"
#include "graph/treedecomp.h"

enum { DP_MAX_WIDTH = 63 };

/*
 * Improves `best` until it is settled, over any decomposition of the instance's graph within
 * DP_MAX_WIDTH. False if the scope stopped or the memory limit was met; the bound then rises by
 * the leaves of the part that was done. With the rank reduction it takes n c^width steps.
 */
bool dp_run(Scope *scope, const Instance *instance, const Settings *settings,
            const Decomposition *decomposition, Solution *best);
