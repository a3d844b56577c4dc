/*
 * Each path is closed through a hub, a new node that is joined to all the nodes where a path may
 * start or end. A symmetric digraph then is a mesh as it stands. In any other, each node becomes an
 * entry and an exit with a forced edge between them, and an arc joins an exit to an entry.
 */
#include "engines/hamilton/hubs.h"

#include "engines/hamilton/portfolio.h"
#include "graph/components.h"

typedef struct Layout {
    const Route *route;
    bool directed;
    int *level; /* NULL, or by node: its strong component, which one path takes in turn */
    int last_level;
    EdgeList edges;
} Layout;

static bool is_symmetric(Scope *scope, const Route *route) {
    const Digraph *graph = route->graph;
    if (graph->n + route->paths < 3)
        return false;
    for (int v = 0; v < graph->n && !scope_spend(scope, 1 + 4 * out_degree(graph, v)); v++)
        FOR_OUT (graph, v, a) {
            int head = graph->out[a];
            if (v != route->from && head != route->to && route_allows(route, v, head) &&
                !digraph_has_arc(graph, head, v))
                return false;
        }
    return true;
}

static int entry_of(const Layout *layout, int v) {
    return layout->directed ? 2 * v : v;
}

static int exit_of(const Layout *layout, int v) {
    return layout->directed ? 2 * v + 1 : v;
}

static void add_step(Layout *layout, int tail, int head, bool forced) {
    Edge edge = {{exit_of(layout, tail), entry_of(layout, head)}, forced};
    PUSH(&layout->edges, edge);
}

static bool keeps_arc(const Layout *layout, int tail, int head) {
    const Route *route = layout->route;
    if (!route_allows(route, tail, head))
        return false;
    if (layout->directed)
        return !layout->level || layout->level[head] <= layout->level[tail] + 1;
    return tail < head || !route_allows(route, head, tail);
}

static void add_hub(Layout *layout, int index) {
    const Route *route = layout->route;
    int n = route->graph->n, hub = n + index, from = index == 0 ? route->from : NONE;
    for (int v = 0; v < n; v++) {
        bool starts = from != NONE ? v == from : v != route->from && v != route->to;
        bool ends = route->to == NONE || v == route->to;
        if (layout->level) {
            starts = starts && layout->level[v] == 0;
            ends = ends && layout->level[v] == layout->last_level;
        }
        if (layout->directed) {
            if (starts)
                add_step(layout, hub, v, false);
            if (ends)
                add_step(layout, v, hub, false);
        } else if (starts || ends)
            add_step(layout, hub, v, v == from || v == route->to);
    }
}

static void add_edges(Scope *scope, Layout *layout) {
    const Route *route = layout->route;
    const Digraph *graph = route->graph;
    for (int v = 0; layout->directed && v < graph->n + route->paths; v++)
        add_step(layout, v, v, true);
    for (int v = 0; v < graph->n; v++) {
        if (scope_spend(scope, 4 + 4 * out_degree(graph, v)))
            return;
        FOR_OUT (graph, v, a)
            if (keeps_arc(layout, v, graph->out[a]))
                add_step(layout, v, graph->out[a], false);
    }
    for (int index = 0; index < route->paths && !scope_spend(scope, graph->n); index++)
        add_hub(layout, index);
}

static int step_along(const Mesh *mesh, const bool *tour, int at, int previous) {
    FOR_LINKS (mesh, at, link) {
        if (tour[link->edge] && link->node != previous)
            return link->node;
    }
    return NONE;
}

/* A mesh node, and the one after it when the cycle is walked the way that the route asks for. */
static Edge first_step(const Layout *layout, const Mesh *mesh, const bool *tour) {
    const Route *route = layout->route;
    int hub = route->graph->n;
    if (layout->directed)
        return (Edge){.ends = {0, 1}};
    if (route->from != NONE)
        return (Edge){.ends = {hub, route->from}};
    if (route->to != NONE)
        return (Edge){.ends = {route->to, hub}};
    return (Edge){.ends = {0, step_along(mesh, tour, 0, NONE)}};
}

static int *successors(Scope *scope, const Layout *layout, const Mesh *mesh, const bool *tour) {
    int n = layout->route->graph->n, *next = NEW(scope, int, n);
    Edge first = first_step(layout, mesh, tour);
    for (int i = 0, tail = first.ends[0], head = first.ends[1]; i < mesh->n; i++) {
        REQUIRE(scope, head != NONE);
        int u = tail >> layout->directed, v = head >> layout->directed;
        if (u < n)
            next[u] = v < n ? v : NONE;
        int after = step_along(mesh, tour, head, tail);
        tail = head;
        head = after;
    }
    return next;
}

static void lay_out(Scope *scope, Layout *layout) {
    const Route *route = layout->route;
    layout->directed = !is_symmetric(scope, route);
    if (layout->directed && route->paths == 1 && !scope_stopped(scope)) {
        Components components = strong_components(scope, route->graph);
        layout->level = components.of;
        layout->last_level = components.count - 1;
    }
    if (!scope_stopped(scope))
        add_edges(scope, layout);
}

RouteAnswer solve_through_hubs(Scope *scope, const Route *route, const Settings *settings) {
    Scope *scratch = scope_open(scope);
    Layout layout = {.route = route, .edges = {.scope = scratch}};
    RouteAnswer answer = {.method = "portfolio"};
    lay_out(scratch, &layout);
    if (!scope_stopped(scratch)) {
        int n = entry_of(&layout, route->graph->n + route->paths);
        Mesh mesh = mesh_build(scratch, n, &layout.edges);
        bool *tour = NEW(scratch, bool, mesh.m);
        answer.outcome = portfolio_solve(scratch, &mesh, settings, tour, &answer.method);
        if (answer.outcome == OUTCOME_FOUND)
            answer.next = successors(scope, &layout, &mesh, tour);
    }
    scope_close(scratch);
    return answer;
}
