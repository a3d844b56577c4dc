/* A certificate for a bound on all out-trees, from matchings. */
#pragma once

#include "check/outtree.h"

/*
 * Proves that no out-tree within what one of `starts` reaches has more than `limit` internal nodes.
 * `hub` is NONE or a node that many of them reach. NULL if matchings do not show it, or if the
 * scope stops.
 */
ReachProof *prove_outtree_bound(Scope *scope, const Digraph *graph, const IntList *starts, int hub,
                                int limit);
