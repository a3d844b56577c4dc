/* From picks to a forest. */
#pragma once

#include "graph/picks.h"

/* By node: whether it lies on a cycle of picks. `picks` says which nodes have one. O(n). */
bool *find_cycles(Scope *scope, const int *picked_by, const bool *picks, int n);

/*
 * Fills `parent` with a solution that keeps as many of the picks as come easily. `picked_by` gives
 * each node's wanted parent or NONE, and `root_merit`, which may be NULL, says which roots are
 * preferred. O(n + m).
 */
void grow_forest(Scope *scope, const Instance *instance, const int *picked_by,
                 const double *root_merit, int *parent);
