/* The fewest walks that between them take every arc. */
#pragma once

#include "problems/cover/pathcover.h"

/* The antichain has the tail and head of `bound` arcs. The answer is checked on the graph. */
PathCover solve_arc_cover(Scope *scope, const Digraph *graph, const Settings *settings);
