#include "engines/hamilton/cycle/ugraph.h"

#include <limits.h>

Ugraph ugraph_build(Scope *scope, int n, const EdgeList *edges) {
    if (edges->count > INT_MAX / 2)
        scope_fail(scope, STATUS_LIMIT, "too many arcs to look for a Hamiltonian path");
    Ugraph graph = {n, edges->count, edges->at, NEW_ZEROED(scope, int, (size_t)n + 2),
                    NEW(scope, Link, 2 * edges->count)};
    for (int e = 0; e < graph.m; e++)
        for (int side = 0; side < 2; side++)
            graph.start[graph.edges[e].ends[side] + 2]++;
    for (int v = 0; v < n; v++)
        graph.start[v + 2] += graph.start[v + 1];
    for (int e = 0; e < graph.m; e++) {
        const int *ends = graph.edges[e].ends;
        for (int side = 0; side < 2; side++)
            graph.links[graph.start[ends[side] + 1]++] = (Link){ends[!side], e};
    }
    scope_spend(scope, n + 4 * (int64_t)graph.m);
    return graph;
}

int ugraph_find_edge(Scope *scope, const Ugraph *graph, int u, int v) {
    int near = ugraph_degree(graph, u) <= ugraph_degree(graph, v) ? u : v, far = u ^ v ^ near;
    scope_spend(scope, ugraph_degree(graph, near));
    FOR_LINKS (graph, near, link) {
        if (link->node == far)
            return link->edge;
    }
    return NONE;
}
