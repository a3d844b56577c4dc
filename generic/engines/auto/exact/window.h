/* Re-solving a neighbourhood of a piece while the rest of its solution stays. */
#pragma once

#include "base/random.h"
#include "engines/auto/presolve/piece.h"

/*
 * Lets the relaxation choose anew the parents of the nodes near `centre`, which have about `arcs`
 * arcs into them. Improves the solution `parent` in place, and returns the gain. `is_best` tells
 * whether the window has no more to give.
 */
int resolve_window(Scope *scope, const Instance *instance, int *parent, int centre, int arcs,
                   const Settings *settings, Random *random, bool *is_best);
