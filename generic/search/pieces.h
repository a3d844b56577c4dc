/* Solving the pieces of a split, side by side. */
#pragma once

#include "search/split.h"

/*
 * Works until the sums, which start at those of `best`, are settled. Without `exact` it uses the
 * local search alone. The pieces' proofs live in `best->scope`. Returns the bound on the leaves.
 */
int solve_pieces(Scope *scope, Split *split, const Settings *settings, bool exact, const Solution *sums);
