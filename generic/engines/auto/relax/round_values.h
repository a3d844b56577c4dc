/* From the values of a relaxation to a solution. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/*
 * Fills `parent`. It has the score of the current values if they are whole and break no cut. False
 * if arcs were deleted that a tree from the likeliest roots would need.
 */
bool round_values(Scope *scope, const Relaxation *relaxation, int *parent);
