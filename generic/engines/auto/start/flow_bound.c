/*
 * Without directions, picks are distinct edges, at most two at a node. That forbids opposite arcs,
 * and its fractional optimum is half a maximum flow between a left and a right copy of the nodes.
 */
#include "engines/auto/start/flow_bound.h"

#include <math.h>

#include "graph/flow.h"

/* Node v has the left copy n + v and the right copy v. Each pick is a unit both ways. */
static Network network_of_picks(Scope *scope, const Digraph *open, const Digraph *edges,
                                const int *picked_by) {
    int n = open->n;
    Network network = network_new(scope, 2 * n);
    RESERVE(&network.arcs, 2 * edges->m);
    for (int v = 0; v < n && !scope_spend(scope, 4 + 4 * (int64_t)out_degree(edges, v)); v++) {
        int spare = (out_degree(open, v) > 0) + (in_degree(open, v) > 0);
        FOR_OUT (edges, v, a) {
            int u = edges->out[a], flow = picked_by[v] == u || picked_by[u] == v;
            network_add(&network, n + u, v, 1, flow);
            spare -= flow;
        }
        network.supply[n + v] = network.demand[v] = spare;
    }
    return network;
}

double flow_bound(Scope *scope, const Digraph *open, const int *picked_by, double *dual) {
    Scope *scratch = scope_open(scope);
    const Digraph *edges = digraph_symmetrized(scratch, open);
    double limit = INFINITY;
    /* At least half of the arcs have their opposites. */
    if (2 * (int64_t)edges->m <= 3 * (int64_t)open->m) {
        int n = open->n;
        Network network = network_of_picks(scratch, open, edges, picked_by);
        limit = network_maximize(scratch, &network, n) ? 0 : INFINITY;
        for (int v = 0; v < n; v++) {
            limit += ((out_degree(open, v) > 0) + (in_degree(open, v) > 0) - network.demand[v]) / 2;
            dual[v] =
                (!network_has_reached(&network, v) + network_has_reached(&network, n + v)) / 2.0;
        }
    }
    scope_close(scratch);
    return limit;
}
