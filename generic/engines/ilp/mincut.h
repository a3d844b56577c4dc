/*
 * Finds the sets of nodes into which too little can flow from a source. Each node is the sink in
 * turn and then joins the source, so the flow never has to be cleared (as in Hao and Orlin's
 * minimum cut algorithm). It stands apart from graph/flow.h so that this method is independent.
 */
#pragma once

#include "model/digraph.h"

/* Less than this is no capacity. */
static const double NEGLIGIBLE = 1e-7;

typedef struct CutFinder CutFinder;

/* Nodes from `n` up are never sinks, and the last of them is the source. */
CutFinder *cut_finder_new(Scope *scope, int n, int size);
void add_capacity(CutFinder *finder, int tail, int head, double capacity);

/*
 * NULL if about `demand` can flow to the sink, or the scope stops. Otherwise a set with the sink,
 * into which clearly less can flow; it shares no sink with an earlier set. `demand` is at most 1,
 * and must not grow from call to call.
 */
const IntList *find_cut(CutFinder *finder, int sink, double demand);

/* By node: it is in the set that was found last. */
const bool *cut_members(const CutFinder *finder);

/* The nodes, first those upstream along the marked arcs. In this order the sets stay small. */
const int *upstream_first(Scope *scope, const Digraph *graph, const bool *carries);
