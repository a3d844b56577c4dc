/*
 * Cuts as rows of a relaxation. The cut of a set says that it holds a root, or that one of the
 * nodes where it can be entered is not picked from inside.
 */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* Returns its row, or NONE if the set has no cut. */
int add_cut_row(Relaxation *relaxation, const int *nodes, int count);

/* Most pairs of opposite arcs would break their cuts sooner or later, so they get them at once. */
void add_opposite_pairs(Relaxation *relaxation);

/* Adds cuts that the current values break, and returns how many. */
int separate_cuts(Scope *scope, Relaxation *relaxation);
