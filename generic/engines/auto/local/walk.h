/* Local search: leaves wander through the forest until they vanish. */
#pragma once

#include "base/random.h"
#include "graph/picks.h"

/*
 * Improves the solution `parent` in place until it scores `goal`, or `patience` passes over the
 * graph in a row bring nothing. Returns its score.
 */
int walk_leaves(Scope *scope, const Instance *instance, int *parent, int goal, int patience,
                Random *random);
