/* What the searches with costs share: the arcs that are worth a try, and the order of solutions. */
#pragma once

#include "base/random.h"
#include "model/instance.h"

enum { MOST_CHEAP_ARCS = 8 };

/* The cheapest arcs that enter one node, or that leave it, in ascending order. */
typedef struct CheapArcs {
    int count;
    int node[MOST_CHEAP_ARCS];
    int64_t cost[MOST_CHEAP_ARCS];
} CheapArcs;

/* By node. Ties are broken at random. O(n + m). */
CheapArcs *cheap_arcs(Scope *scope, const Instance *instance, bool entering, Random *random);

/* The mean step from a node's cheapest arc to its second, and above 0: a unit for temperatures. */
double usual_difference(const CheapArcs *arcs, int n);

#define NO_ARC INT64_MAX

/* NO_ARC if there is none. */
static inline int64_t cost_between(const Instance *instance, int tail, int head) {
    const Digraph *graph = instance->graph;
    int arc = out_degree(graph, tail) == graph->n - 1
                  ? graph->out_start[tail] + head - (head > tail)
                  : digraph_find_arc(graph, tail, head);
    return arc == NONE ? NO_ARC : instance->costs->arc[arc];
}

typedef struct Value {
    int leaves;
    int64_t arcs; /* their cost */
} Value;

static inline int excess_leaves(const Costs *costs, int leaves) {
    return MAX(0, leaves - costs->most_leaves);
}

/* Leaves beyond the limit weigh more than any cost. */
static inline bool is_better(const Costs *costs, Value a, Value b) {
    int more = excess_leaves(costs, a.leaves) - excess_leaves(costs, b.leaves);
    return more != 0 ? more < 0 : a.arcs - b.arcs < costs->leaf * (b.leaves - a.leaves);
}
