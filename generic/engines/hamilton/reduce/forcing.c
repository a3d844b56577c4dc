#include "engines/hamilton/reduce/forcing.h"

static void record(Forcing *forcing, Ruling ruling, EdgeState state) {
    forcing->state[ruling.edge] = (uint8_t)state;
    forcing->trail[forcing->decided++] = ruling;
    for (int side = 0; side < 2; side++) {
        int v = forcing->mesh->edges[ruling.edge].ends[side];
        int open = --forcing->open[v], missing = forcing->missing[v] -= state == EDGE_CHOSEN;
        if (state == EDGE_CHOSEN ? missing == 0 && open > 0 : missing > 0 && open <= missing)
            PUSH(&forcing->pending, v);
    }
}

static void drop(Forcing *forcing, int edge) {
    record(forcing, (Ruling){.edge = edge}, EDGE_DROPPED);
}

static bool choose(Forcing *forcing, int edge) {
    const Mesh *mesh = forcing->mesh;
    int u = mesh->edges[edge].ends[0], v = mesh->edges[edge].ends[1];
    if (forcing->missing[u] == 0 || forcing->missing[v] == 0)
        return false;
    int a = forcing->other_end[u], b = forcing->other_end[v];
    if (a == v && forcing->chosen < mesh->n - 1)
        return false;
    record(forcing, (Ruling){edge, {a, b}}, EDGE_CHOSEN);
    forcing->other_end[a] = b;
    forcing->other_end[b] = a;
    if (++forcing->chosen < mesh->n - 1) {
        int shortcut = mesh_find_edge(forcing->scope, mesh, a, b);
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
    FOR_LINKS (forcing->mesh, v, link) {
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
        if (scope_spend(forcing->scope, 8 + 2 * mesh_degree(forcing->mesh, v)))
            break;
        if (!settle_node(forcing, v))
            return false;
    }
    return true;
}

bool forcing_start(Scope *scope, const Mesh *mesh, Forcing *forcing) {
    *forcing = (Forcing){.scope = scope,
                         .mesh = mesh,
                         .state = NEW_ZEROED(scope, uint8_t, mesh->m),
                         .open = NEW(scope, int, mesh->n),
                         .missing = ints_filled(scope, mesh->n, 2),
                         .other_end = ints_identity(scope, mesh->n),
                         .trail = NEW(scope, Ruling, mesh->m),
                         .pending = {.scope = scope}};
    for (int v = 0; v < mesh->n; v++) {
        forcing->open[v] = mesh_degree(mesh, v);
        if (forcing->open[v] <= 2)
            PUSH(&forcing->pending, v);
    }
    for (int e = 0; e < mesh->m && !scope_spend(scope, 1); e++)
        if (mesh->edges[e].forced && (forcing->state[e] == EDGE_DROPPED || !choose(forcing, e)))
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
        Ruling ruling = forcing->trail[--forcing->decided];
        bool chosen = forcing->state[ruling.edge] == EDGE_CHOSEN;
        forcing->state[ruling.edge] = EDGE_OPEN;
        forcing->chosen -= chosen;
        for (int side = 0; side < 2; side++) {
            int v = forcing->mesh->edges[ruling.edge].ends[side];
            forcing->open[v]++;
            forcing->missing[v] += chosen;
            if (chosen)
                forcing->other_end[ruling.far[side]] = v;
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
    int m = forcing->mesh->m;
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
    for (int e = 0; e < forcing->mesh->m; e++)
        tour[e] = forcing->state[e] == EDGE_CHOSEN;
}

Mesh forcing_contract(Scope *scope, const Forcing *forcing, int **origin) {
    const Mesh *mesh = forcing->mesh;
    int *number = NEW(scope, int, mesh->n), n = 0;
    for (int v = 0; v < mesh->n; v++)
        number[v] = forcing->missing[v] > 0 ? n++ : NONE;
    EdgeList edges = {.scope = scope};
    IntList origins = {.scope = scope};
    for (int v = 0; v < mesh->n; v++)
        if (forcing->missing[v] == 1 && v < forcing->other_end[v]) {
            PUSH(&edges, (Edge){{number[v], number[forcing->other_end[v]]}, true});
            PUSH(&origins, NONE);
        }
    for (int e = 0; e < mesh->m; e++)
        if (forcing->state[e] == EDGE_OPEN) {
            const int *ends = mesh->edges[e].ends;
            PUSH(&edges, (Edge){{number[ends[0]], number[ends[1]]}, false});
            PUSH(&origins, e);
        }
    scope_free(scope, number);
    *origin = origins.at;
    return mesh_build(scope, n, &edges);
}
