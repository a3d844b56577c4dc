/* Each search grows disjoint trees from the sinks, and augments once in each that finds supply. */
#include "graph/flow.h"

static const double TINY = 1e-6;

Network network_new(Scope *scope, int n) {
    return (Network){.arcs = {.scope = scope},
                     .first = ints_filled(scope, n, NONE),
                     .supply = NEW_ZEROED(scope, double, n),
                     .demand = NEW_ZEROED(scope, double, n),
                     .is_closed = NEW_ZEROED(scope, bool, n),
                     .nodes = NEW_ZEROED(scope, FlowNode, n),
                     .reached = {.scope = scope},
                     .changes = {.scope = scope}};
}

void network_clear(Network *network, int n) {
    network->arcs.count = 0;
    for (int v = 0; v < n; v++) {
        network->first[v] = NONE;
        network->supply[v] = 0;
    }
}

void network_add(Network *network, int tail, int head, double capacity, double flow) {
    PUSH(&network->arcs, (FlowArc){tail, network->first[head], capacity - flow});
    network->first[head] = network->arcs.count - 1;
    PUSH(&network->arcs, (FlowArc){head, network->first[tail], flow});
    network->first[tail] = network->arcs.count - 1;
}

static void change(Network *network, double *amount, double by) {
    PUSH(&network->changes, (FlowChange){amount, *amount});
    *amount += by;
}

static void augment(Network *network, int source) {
    FlowArc *arcs = network->arcs.at;
    FlowNode *nodes = network->nodes;
    int sink = nodes[source].sink;
    double amount = MIN(network->supply[source], network->demand[sink]);
    for (int v = source; v != sink; v = arcs[nodes[v].via ^ 1].tail)
        amount = MIN(amount, arcs[nodes[v].via].residual);
    for (int v = source; v != sink; v = arcs[nodes[v].via ^ 1].tail) {
        change(network, &arcs[nodes[v].via].residual, -amount);
        change(network, &arcs[nodes[v].via ^ 1].residual, amount);
    }
    change(network, &network->supply[source], -amount);
    network->demand[sink] -= amount;
    nodes[sink].sink = NONE; /* its tree grows no further */
}

static void reach(Network *network, int v, int via, int sink) {
    network->nodes[v] = (FlowNode){network->searches, via, sink};
    PUSH(&network->reached, v);
}

/* From the sinks among the nodes `first` to `last`. True if it has augmented, and goes on. */
static bool search(Scope *scope, Network *network, int first, int last) {
    network->searches++;
    network->reached.count = 0;
    for (int v = first; v <= last; v++)
        if (network->demand[v] > TINY)
            reach(network, v, NONE, v);
    int sinks = network->reached.count, served = 0;
    for (int i = 0; i < network->reached.count && served < sinks; i++) {
        int v = network->reached.at[i], sink = network->nodes[v].sink;
        if (scope_spend(scope, 6))
            return false;
        if (network->nodes[sink].sink == NONE)
            continue;
        if (network->supply[v] > TINY) {
            augment(network, v);
            served++;
            continue;
        }
        for (int a = network->first[v]; a != NONE; a = network->arcs.at[a].next) {
            const FlowArc *arc = &network->arcs.at[a];
            if (arc->residual > TINY && !network_has_reached(network, arc->tail) &&
                !network->is_closed[arc->tail])
                reach(network, arc->tail, a, sink);
        }
    }
    return served > 0;
}

bool network_admits(Scope *scope, Network *network, int sink, double needed) {
    double *demand = &network->demand[sink];
    for (*demand = needed; *demand > TINY && search(scope, network, sink, sink);)
        continue;
    while (network->changes.count > 0) {
        FlowChange last = network->changes.at[--network->changes.count];
        *last.amount = last.old;
    }
    bool is_met = *demand <= TINY || scope->stopped;
    *demand = 0;
    return is_met;
}
