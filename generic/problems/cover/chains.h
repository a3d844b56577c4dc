/* From a cover flow to chains, without tracing its paths, whose total length can be quadratic. */
#pragma once

#include "problems/cover/cover_flow.h"

/*
 * For each node of `dag`, whose arcs must lead to higher numbers, one of the flow's paths that
 * visits it. O((n + m) log n).
 */
int *assign_chains(Scope *scope, const Digraph *dag, const CoverFlow *flow);
