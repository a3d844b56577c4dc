#include "engines/hamilton/reduce/forcing.h"

static void record(Forcing *forcing, Assignment assignment, EdgeState state) {
    forcing->state[assignment.edge] = (uint8_t)state;
    forcing->trail[forcing->decided++] = assignment;
    for (int side = 0; side < 2; side++) {
        int v = forcing->graph->edges[assignment.edge].ends[side];
        int open = --forcing->open[v], missing = forcing->missing[v] -= state == EDGE_CHOSEN;
        if (state == EDGE_CHOSEN ? missing == 0 && open > 0 : missing > 0 && open <= missing)
            PUSH(&forcing->pending, v);
    }
}

static void drop(Forcing *forcing, int edge) {
    record(forcing, (Assignment){.edge = edge}, EDGE_DROPPED);
}

static bool choose(Forcing *forcing, int edge) {
    const Ugraph *graph = forcing->graph;
    int u = graph->edges[edge].ends[0], v = graph->edges[edge].ends[1];
    if (forcing->missing[u] == 0 || forcing->missing[v] == 0)
        return false;
    int a = forcing->other_end[u], b = forcing->other_end[v];
    if (a == v && forcing->chosen < graph->n - 1)
        return false;
    record(forcing, (Assignment){edge, {a, b}}, EDGE_CHOSEN);
    forcing->other_end[a] = b;
    forcing->other_end[b] = a;
    if (++forcing->chosen < graph->n - 1) {
        int shortcut = ugraph_find_edge(forcing->scope, graph, a, b);
        if (shortcut != NONE && forcing->state[shortcut] == EDGE_OPEN)
            drop(forcing, shortcut);
    }
    return true;
}

static bool settle_node(Forcing *forcing, int v) {
    if (forcing->open[v] < forcing->missing[v])
        return false;
    bool full = forcing->missing[v] == 0;
    if (forcing->open[v] == 0 || (!full && forcing->open[v] > forcing->missing[v]))
        return true;
    FOR_LINKS (forcing->graph, v, link) {
        if (forcing->state[link->edge] != EDGE_OPEN)
            continue;
        if (full)
            drop(forcing, link->edge);
        else if (!choose(forcing, link->edge))
            return false;
    }
    return true;
}

static bool propagate(Forcing *forcing) {
    while (forcing->pending.count > 0) {
        int v = forcing->pending.at[--forcing->pending.count];
        if (scope_spend(forcing->scope, 8 + 2 * ugraph_degree(forcing->graph, v)))
            break;
        if (!settle_node(forcing, v))
            return false;
    }
    return true;
}

bool forcing_start(Scope *scope, const Ugraph *graph, Forcing *forcing) {
    *forcing = (Forcing){.scope = scope,
                         .graph = graph,
                         .state = NEW_ZEROED(scope, uint8_t, graph->m),
                         .open = NEW(scope, int, graph->n),
                         .missing = ints_filled(scope, graph->n, 2),
                         .other_end = ints_identity(scope, graph->n),
                         .trail = NEW(scope, Assignment, graph->m),
                         .pending = {.scope = scope}};
    for (int v = 0; v < graph->n; v++) {
        forcing->open[v] = ugraph_degree(graph, v);
        if (forcing->open[v] <= 2)
            PUSH(&forcing->pending, v);
    }
    for (int e = 0; e < graph->m && !scope_spend(scope, 1); e++)
        if (graph->edges[e].forced && (forcing->state[e] == EDGE_DROPPED || !choose(forcing, e)))
            return false;
    return propagate(forcing);
}

bool forcing_decide(Forcing *forcing, int edge, EdgeState state) {
    if (state == EDGE_DROPPED)
        drop(forcing, edge);
    else if (!choose(forcing, edge))
        return false;
    return propagate(forcing);
}

void forcing_undo(Forcing *forcing, int decided) {
    forcing->pending.count = 0;
    while (forcing->decided > decided) {
        Assignment assignment = forcing->trail[--forcing->decided];
        bool chosen = forcing->state[assignment.edge] == EDGE_CHOSEN;
        forcing->state[assignment.edge] = EDGE_OPEN;
        forcing->chosen -= chosen;
        for (int side = 0; side < 2; side++) {
            int v = forcing->graph->edges[assignment.edge].ends[side];
            forcing->open[v]++;
            forcing->missing[v] += chosen;
            if (chosen)
                forcing->other_end[assignment.far[side]] = v;
        }
    }
}

static bool fails(Forcing *forcing, int edge, EdgeState state) {
    int before = forcing->decided;
    bool consistent = forcing_decide(forcing, edge, state);
    forcing_undo(forcing, before);
    return !consistent;
}

bool forcing_probe(Forcing *forcing, int64_t work) {
    Scope *scope = forcing->scope;
    int64_t end = scope_work(scope) + work;
    int m = forcing->graph->m;
    for (int e = 0, quiet = 0; quiet < m; e = (e + 1) % m, quiet++) {
        if (scope_spend(scope, 4) || scope_work(scope) > end)
            break;
        if (forcing->state[e] != EDGE_OPEN)
            continue;
        EdgeState needed = fails(forcing, e, EDGE_CHOSEN)    ? EDGE_DROPPED
                           : fails(forcing, e, EDGE_DROPPED) ? EDGE_CHOSEN
                                                             : EDGE_OPEN;
        if (needed == EDGE_OPEN)
            continue;
        if (!forcing_decide(forcing, e, needed))
            return false;
        quiet = 0;
    }
    return true;
}

void forcing_read(const Forcing *forcing, bool *tour) {
    for (int e = 0; e < forcing->graph->m; e++)
        tour[e] = forcing->state[e] == EDGE_CHOSEN;
}

Ugraph forcing_contract(Scope *scope, const Forcing *forcing, int **origin) {
    const Ugraph *graph = forcing->graph;
    int *number = NEW(scope, int, graph->n), n = 0;
    for (int v = 0; v < graph->n; v++)
        number[v] = forcing->missing[v] > 0 ? n++ : NONE;
    EdgeList edges = {.scope = scope};
    IntList origins = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        if (forcing->missing[v] == 1 && v < forcing->other_end[v]) {
            PUSH(&edges, (Edge){{number[v], number[forcing->other_end[v]]}, true});
            PUSH(&origins, NONE);
        }
    for (int e = 0; e < graph->m; e++)
        if (forcing->state[e] == EDGE_OPEN) {
            const int *ends = graph->edges[e].ends;
            PUSH(&edges, (Edge){{number[ends[0]], number[ends[1]]}, false});
            PUSH(&origins, e);
        }
    scope_free(scope, number);
    *origin = origins.at;
    return ugraph_build(scope, n, &edges);
}
