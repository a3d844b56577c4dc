/* A first path and first bounds, in near-linear time. */
#pragma once

#include "base/random.h"
#include "engines/longest/prized.h"

/*
 * By node: the most that a path from there can gain, if it took every node of each strong component
 * on its way; NONE if it cannot end. NULL if the scope stops.
 */
const int *most_ahead(Scope *scope, const PrizedGraph *prized);

int64_t bound_by_components(const PrizedGraph *prized, const int *ahead);

/* The arcs of a path are a matching of tails to heads. INT64_MAX if the scope stops. */
int64_t bound_by_matching(Scope *scope, const PrizedGraph *prized);

/* The best path of a depth-first tree that keeps to the nodes with most `ahead`. May be empty. */
IntList deepest_path(Scope *scope, const PrizedGraph *prized, const int *ahead, Random *random);
