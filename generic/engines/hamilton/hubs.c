/*
 * Each path is closed through a hub, a new node that is joined to all the nodes where a path may
 * start or end. A symmetric digraph then is undirected as it stands. In any other, each node
 * becomes an entry and an exit with a forced edge between them, and an arc joins an exit to an
 * entry.
 */
#include "engines/hamilton/hubs.h"

#include "engines/hamilton/portfolio.h"
#include "graph/components.h"

typedef struct Closure {
    const Route *route;
    bool directed;
    int *level; /* NULL, or by node: its strong component, which one path takes in turn */
    int last_level;
    EdgeList edges;
} Closure;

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

static int entry_of(const Closure *closure, int v) {
    return closure->directed ? 2 * v : v;
}

static int exit_of(const Closure *closure, int v) {
    return closure->directed ? 2 * v + 1 : v;
}

static void add_step(Closure *closure, int tail, int head, bool forced) {
    Edge edge = {{exit_of(closure, tail), entry_of(closure, head)}, forced};
    PUSH(&closure->edges, edge);
}

static bool keeps_arc(const Closure *closure, int tail, int head) {
    const Route *route = closure->route;
    if (!route_allows(route, tail, head))
        return false;
    if (closure->directed)
        return !closure->level || closure->level[head] <= closure->level[tail] + 1;
    return tail < head || !route_allows(route, head, tail);
}

static void add_hub(Closure *closure, int index) {
    const Route *route = closure->route;
    int n = route->graph->n, hub = n + index, from = index == 0 ? route->from : NONE;
    for (int v = 0; v < n; v++) {
        bool starts = from != NONE ? v == from : v != route->from && v != route->to;
        bool ends = route->to == NONE || v == route->to;
        if (closure->level) {
            starts = starts && closure->level[v] == 0;
            ends = ends && closure->level[v] == closure->last_level;
        }
        if (closure->directed) {
            if (starts)
                add_step(closure, hub, v, false);
            if (ends)
                add_step(closure, v, hub, false);
        } else if (starts || ends)
            add_step(closure, hub, v, v == from || v == route->to);
    }
}

static void add_edges(Scope *scope, Closure *closure) {
    const Route *route = closure->route;
    const Digraph *graph = route->graph;
    for (int v = 0; closure->directed && v < graph->n + route->paths; v++)
        add_step(closure, v, v, true);
    for (int v = 0; v < graph->n; v++) {
        if (scope_spend(scope, 4 + 4 * out_degree(graph, v)))
            return;
        FOR_OUT (graph, v, a)
            if (keeps_arc(closure, v, graph->out[a]))
                add_step(closure, v, graph->out[a], false);
    }
    for (int index = 0; index < route->paths && !scope_spend(scope, graph->n); index++)
        add_hub(closure, index);
}

static int step_along(const Ugraph *graph, const bool *tour, int at, int previous) {
    FOR_LINKS (graph, at, link) {
        if (tour[link->edge] && link->node != previous)
            return link->node;
    }
    return NONE;
}

/* A node, and the one after it when the cycle is walked the way that the route asks for. */
static Edge first_step(const Closure *closure, const Ugraph *graph, const bool *tour) {
    const Route *route = closure->route;
    int hub = route->graph->n;
    if (closure->directed)
        return (Edge){.ends = {0, 1}};
    if (route->from != NONE)
        return (Edge){.ends = {hub, route->from}};
    if (route->to != NONE)
        return (Edge){.ends = {route->to, hub}};
    return (Edge){.ends = {0, step_along(graph, tour, 0, NONE)}};
}

static int *successors(Scope *scope, const Closure *closure, const Ugraph *graph,
                       const bool *tour) {
    int n = closure->route->graph->n, *next = NEW(scope, int, n);
    Edge first = first_step(closure, graph, tour);
    for (int i = 0, tail = first.ends[0], head = first.ends[1]; i < graph->n; i++) {
        REQUIRE(scope, head != NONE);
        int u = tail >> closure->directed, v = head >> closure->directed;
        if (u < n)
            next[u] = v < n ? v : NONE;
        int after = step_along(graph, tour, head, tail);
        tail = head;
        head = after;
    }
    return next;
}

static void close_route(Scope *scope, Closure *closure) {
    const Route *route = closure->route;
    closure->directed = !is_symmetric(scope, route);
    if (closure->directed && route->paths == 1 && !scope_stopped(scope)) {
        Components components = strong_components(scope, route->graph);
        closure->level = components.of;
        closure->last_level = components.count - 1;
    }
    if (!scope_stopped(scope))
        add_edges(scope, closure);
}

RouteAnswer solve_through_hubs(Scope *scope, const Route *route, const Settings *settings) {
    Scope *scratch = scope_open(scope);
    Closure closure = {.route = route, .edges = {.scope = scratch}};
    RouteAnswer answer = {.method = "portfolio"};
    close_route(scratch, &closure);
    if (!scope_stopped(scratch)) {
        int n = entry_of(&closure, route->graph->n + route->paths);
        Ugraph closed = ugraph_build(scratch, n, &closure.edges);
        bool *tour = NEW(scratch, bool, closed.m);
        answer.outcome = portfolio_solve(scratch, &closed, settings, tour, &answer.method);
        if (answer.outcome == OUTCOME_FOUND)
            answer.next = successors(scope, &closure, &closed, tour);
    }
    scope_close(scratch);
    return answer;
}
