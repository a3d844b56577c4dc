/* From a point of the relaxation to a solution. */
#pragma once

#include "engines/ilp/picks/picks.h"

/*
 * Grows a forest along the heaviest picks. False if the scope stopped first. From a point that is a
 * solution, the forest has no more leaves than that. O(n + m).
 */
bool round_point(Scope *scope, const Picks *form, const double *point, int *parent);
