/*
 * The cycle is opened at a node of highest degree, which becomes the start of a path, and a new
 * node its end. Each forced edge gets a node in its middle.
 */
#include "engines/hamilton/search/walking.h"

#include <string.h>

#include "engines/local/walk.h"

typedef struct OpenedGraph {
    const Ugraph *graph;
    int start, end; /* the nodes of the forced edges come after `end` */
    IntList arcs;
} OpenedGraph;

static void add_edge(OpenedGraph *opened, int u, int v) {
    arcs_push(&opened->arcs, u, v == opened->start ? opened->end : v);
    arcs_push(&opened->arcs, v, u == opened->start ? opened->end : u);
}

static const Digraph *open_cycle(Scope *scope, OpenedGraph *opened) {
    const Ugraph *graph = opened->graph;
    for (int v = 0; v < graph->n; v++)
        if (ugraph_degree(graph, v) > ugraph_degree(graph, opened->start))
            opened->start = v;
    int n = opened->end + 1;
    for (int e = 0; e < graph->m; e++) {
        const Edge *edge = &graph->edges[e];
        add_edge(opened, edge->ends[0], edge->forced ? n : edge->ends[1]);
        if (edge->forced)
            add_edge(opened, n++, edge->ends[1]);
    }
    return digraph_build(scope, n, opened->arcs.at, opened->arcs.count / 2);
}

static void read_tour(const OpenedGraph *opened, const int *parent, bool *tour) {
    int last = parent[opened->end], start = opened->start;
    for (int e = 0; e < opened->graph->m; e++) {
        const Edge *edge = &opened->graph->edges[e];
        int u = edge->ends[0], v = edge->ends[1];
        tour[e] = edge->forced || parent[u] == v || parent[v] == u || (u == last && v == start) ||
                  (v == last && u == start);
    }
}

Outcome walking_solve(Scope *scope, const Ugraph *graph, uint64_t seed, int patience, bool *tour) {
    OpenedGraph opened = {.graph = graph, .end = graph->n, .arcs = {.scope = scope}};
    const Digraph *digraph = open_cycle(scope, &opened);
    int n = digraph->n, *parent = ints_filled(scope, n, NONE);
    bool *every_node = memset(NEW(scope, bool, n), true, (size_t)n);
    Instance paths = {.graph = digraph,
                      .paths = true,
                      .root = NONE,
                      .scores = every_node,
                      .entered = every_node,
                      .group = ints_filled(scope, n, NONE)};
    if (scope_stopped(scope) ||
        walk_leaves(scope, &paths, parent, n - 1, patience, &(Random){seed}) < n - 1)
        return OUTCOME_UNKNOWN;
    read_tour(&opened, parent, tour);
    return OUTCOME_FOUND;
}
