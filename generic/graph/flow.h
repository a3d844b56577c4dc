/* Maximum flows, by searches backwards from the sinks, so that a small one costs little. */
#pragma once

#include "model/digraph.h"

/* Arcs come in opposite pairs, the real one at an even position. */
typedef struct FlowArc {
    int tail, next; /* `next` has the same head */
    double residual;
} FlowArc;

typedef struct FlowChange {
    double *amount, old;
} FlowChange;

typedef struct FlowNode {
    int seen;      /* the last search that reached it */
    int via, sink; /* its arc towards the sink whose tree it joined there */
} FlowNode;

typedef struct Network {
    LIST_OF(FlowArc) arcs;
    /* By node: */
    int *first;              /* an arc into it */
    double *supply, *demand; /* what it can still give, or take, without an arc */
    bool *is_closed;         /* searches stay out of it */
    FlowNode *nodes;

    int searches;
    IntList reached; /* by the last search */
    LIST_OF(FlowChange) changes;
} Network;

Network network_new(Scope *scope, int n);

/* Removes all arcs and supplies, which must lie among the first n nodes. */
void network_clear(Network *network, int n);

/* An arc that already carries `flow`. */
void network_add(Network *network, int tail, int head, double capacity, double flow);

/*
 * Whether `needed` can flow to the sink. If not, `reached` holds the smallest set around the sink
 * with the least capacity into it. Leaves no flow behind. True if the scope stops.
 */
bool network_admits(Scope *scope, Network *network, int sink, double needed);

static inline bool network_has_reached(const Network *network, int v) {
    return network->nodes[v].seen == network->searches;
}
