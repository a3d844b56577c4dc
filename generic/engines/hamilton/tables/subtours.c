#include "engines/hamilton/tables/subtours.h"

enum { MAX_CHOICES = 4, MAX_NODES = 2 * MAX_CHOICES, MAX_DEGREE = 6, CYCLES_PER_NODE = 8 };

typedef struct CycleLister {
    Scope *scope;
    const Ugraph *graph;
    int *partner; /* by node: across a forced edge, or NONE */
    int path[MAX_NODES + 1];
    IntList starts, nodes;
} CycleLister;

/* Each cycle is found from its least node. */
static bool may_visit(const CycleLister *lister, int length, int v) {
    for (int i = 1; i < length; i++)
        if (lister->path[i] == v)
            return false;
    return v > lister->path[0] && ugraph_degree(lister->graph, v) <= MAX_DEGREE;
}

static void record_cycle(CycleLister *lister, int length) {
    for (int i = 0; i < length; i++)
        PUSH(&lister->nodes, lister->path[i]);
    PUSH(&lister->starts, lister->nodes.count);
}

/* The path's last node leaves by an edge that is not forced. Recurses MAX_CHOICES deep. */
static void extend(CycleLister *lister, int length, int choices) {
    int first = lister->path[0], last = lister->path[length - 1];
    scope_spend(lister->scope, 8 * (int64_t)ugraph_degree(lister->graph, last));
    FOR_LINKS (lister->graph, last, link) {
        int v = link->node, partner = lister->partner[v];
        if (v == first && length > 2 && (partner != NONE || lister->path[1] < last))
            record_cycle(lister, length);
        if (choices == 1 || !may_visit(lister, length, v) ||
            (partner != NONE && !may_visit(lister, length, partner)))
            continue;
        lister->path[length] = v;
        lister->path[length + 1] = partner;
        extend(lister, length + 1 + (partner != NONE), choices - 1);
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

Subtours list_subtours(Scope *scope, const Ugraph *graph) {
    CycleLister lister = {
        scope, graph, ints_filled(scope, graph->n, NONE), {0}, {.scope = scope}, {.scope = scope}};
    for (int e = 0; e < graph->m; e++)
        for (int side = 0; side < 2 && graph->edges[e].forced; side++)
            lister.partner[graph->edges[e].ends[side]] = graph->edges[e].ends[!side];
    PUSH(&lister.starts, 0);
    for (int v = 0; v < graph->n && lister.starts.count / CYCLES_PER_NODE < graph->n; v++) {
        int partner = lister.path[1] = lister.partner[lister.path[0] = v];
        if (scope_spend(scope, 1))
            break;
        if (ugraph_degree(graph, v) <= MAX_DEGREE &&
            (partner == NONE || may_visit(&lister, 1, partner)))
            extend(&lister, 1 + (partner != NONE), MAX_CHOICES);
    }
    Subtours subtours = {.count = lister.starts.count - 1,
                         .nodes = {lister.starts.at, lister.nodes.at}};
    subtours.through = cycles_by_node(scope, &subtours, graph->n);
    return subtours;
}
