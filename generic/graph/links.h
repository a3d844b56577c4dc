/* The paths that single links form, found without waiting for memory at each link. */
#pragma once

#include "model/digraph.h"

/*
 * `next` gives each node's successor or NONE, and no two nodes have the same. The paths come in the
 * order of their first nodes. Nodes on cycles are left out. O(n).
 */
Groups linked_paths(Scope *scope, const int *next, int n, int *count);
