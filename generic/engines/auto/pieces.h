/* Solving the pieces of a split, side by side. */
#pragma once

#include "engines/auto/presolve/split.h"

/*
 * Works until the sums of the tally, or its whole solution, are settled. Without `exact` it uses
 * the local search alone.
 */
void solve_pieces(Scope *scope, const Split *split, Tally *tally, const Settings *settings,
                  bool exact);
