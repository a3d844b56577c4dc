/* The default method where no reduction applies: with costs, or if a cycle may close. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"

/* Without `exact`, ends after the local search. */
void solve_unreduced(Scope *scope, const Instance *instance, const Components *components,
                     const Settings *settings, bool exact, Solution *best);
