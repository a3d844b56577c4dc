#include "engines/hamilton/search/subtours.h"

enum { MAX_CHOICES = 4, MAX_NODES = 2 * MAX_CHOICES, MAX_DEGREE = 6, CYCLES_PER_NODE = 8 };

typedef struct Walk {
    Scope *scope;
    const Mesh *mesh;
    int *partner; /* by node: across a forced edge, or NONE */
    int path[MAX_NODES + 1];
    IntList starts, nodes;
} Walk;

/* Each cycle is found from its least node. */
static bool may_visit(const Walk *walk, int length, int v) {
    for (int i = 1; i < length; i++)
        if (walk->path[i] == v)
            return false;
    return v > walk->path[0] && mesh_degree(walk->mesh, v) <= MAX_DEGREE;
}

static void record_cycle(Walk *walk, int length) {
    for (int i = 0; i < length; i++)
        PUSH(&walk->nodes, walk->path[i]);
    PUSH(&walk->starts, walk->nodes.count);
}

/* The path's last node leaves by an edge that is not forced. Recurses MAX_CHOICES deep. */
static void extend(Walk *walk, int length, int choices) {
    int first = walk->path[0], last = walk->path[length - 1];
    scope_spend(walk->scope, 8 * (int64_t)mesh_degree(walk->mesh, last));
    FOR_LINKS (walk->mesh, last, link) {
        int v = link->node, partner = walk->partner[v];
        if (v == first && length > 2 && (partner != NONE || walk->path[1] < last))
            record_cycle(walk, length);
        if (choices == 1 || !may_visit(walk, length, v) ||
            (partner != NONE && !may_visit(walk, length, partner)))
            continue;
        walk->path[length] = v;
        walk->path[length + 1] = partner;
        extend(walk, length + 1 + (partner != NONE), choices - 1);
    }
}

static Groups cycles_by_node(Scope *scope, const Subtours *subtours, int n) {
    const Groups *nodes = &subtours->nodes;
    int total = nodes->start[subtours->count], *cycle_at = NEW(scope, int, total);
    for (int cycle = 0; cycle < subtours->count; cycle++)
        for (int i = nodes->start[cycle]; i < nodes->start[cycle + 1]; i++)
            cycle_at[i] = cycle;
    Groups through = group_by(scope, nodes->items, total, n);
    for (int i = 0; i < total; i++)
        through.items[i] = cycle_at[through.items[i]];
    return through;
}

Subtours list_subtours(Scope *scope, const Mesh *mesh) {
    Walk walk = {scope,           mesh, ints_filled(scope, mesh->n, NONE), {0}, {.scope = scope},
                 {.scope = scope}};
    for (int e = 0; e < mesh->m; e++)
        for (int side = 0; side < 2 && mesh->edges[e].forced; side++)
            walk.partner[mesh->edges[e].ends[side]] = mesh->edges[e].ends[!side];
    PUSH(&walk.starts, 0);
    for (int v = 0; v < mesh->n && walk.starts.count / CYCLES_PER_NODE < mesh->n; v++) {
        int partner = walk.path[1] = walk.partner[walk.path[0] = v];
        if (scope_spend(scope, 1))
            break;
        if (mesh_degree(mesh, v) <= MAX_DEGREE && (partner == NONE || may_visit(&walk, 1, partner)))
            extend(&walk, 1 + (partner != NONE), MAX_CHOICES);
    }
    Subtours subtours = {.count = walk.starts.count - 1, .nodes = {walk.starts.at, walk.nodes.at}};
    subtours.through = cycles_by_node(scope, &subtours, mesh->n);
    return subtours;
}
