/*
 * Without directions, picks are distinct edges, at most two at a node. That forbids opposite arcs,
 * and its fractional optimum is half a maximum flow between a left and a right copy of the nodes.
 * With two links in place of a list of arcs, this takes a fraction of the time of graph/flow.c.
 */
#include "engines/auto/start/flow_bound.h"

#include <math.h>

typedef struct Links {
    int count, capacity, to[2];
    int from, origin; /* in the search: the node before, on the other side; and where it began */
} Links;

typedef struct Flow {
    const Digraph *edges;
    Links *left, *right;
    int *queue;
    bool *is_spent; /* by origin: its tree has had its augmentation */
    int size;
} Flow;

static bool is_linked(const Links *links, int v) {
    return (links->count > 0 && links->to[0] == v) || (links->count > 1 && links->to[1] == v);
}

/* With `old` NONE, adds a link. */
static void relink(Links *links, int old, int v) {
    links->to[old == NONE ? links->count++ : links->to[0] != old] = v;
}

static void augment(Flow *flow, int v) {
    for (int dropped = NONE; v != NONE;) {
        int u = flow->right[v].from, previous = flow->left[u].from;
        relink(&flow->right[v], dropped, u);
        relink(&flow->left[u], previous, v);
        dropped = u;
        v = previous;
    }
    flow->size++;
}

static void scan(Flow *flow, int u, int *count) {
    int origin = flow->left[u].origin;
    FOR_OUT (flow->edges, u, a) {
        int v = flow->edges->out[a];
        Links *right = &flow->right[v];
        if (right->origin != NONE || is_linked(&flow->left[u], v))
            continue;
        right->origin = origin;
        right->from = u;
        if (right->count < right->capacity) {
            augment(flow, v);
            flow->is_spent[origin] = true;
            return;
        }
        for (int k = 0; k < right->count; k++)
            if (flow->left[right->to[k]].origin == NONE) {
                flow->left[right->to[k]].origin = origin;
                flow->left[right->to[k]].from = v;
                flow->queue[(*count)++] = right->to[k];
            }
    }
}

/* Grows disjoint trees from all nodes with capacity left. Without a gain, they mark a minimum cut.
 */
static bool augment_all(Scope *scope, Flow *flow) {
    int count = 0, before = flow->size;
    for (int u = 0; u < flow->edges->n; u++) {
        bool has_capacity = flow->left[u].count < flow->left[u].capacity;
        flow->left[u].origin = has_capacity ? u : NONE;
        flow->left[u].from = flow->right[u].origin = NONE;
        flow->is_spent[u] = false;
        if (has_capacity)
            flow->queue[count++] = u;
    }
    for (int i = 0; i < count; i++) {
        int u = flow->queue[i];
        if (scope_spend(scope, 4 + out_degree(flow->edges, u)))
            return false;
        if (!flow->is_spent[flow->left[u].origin])
            scan(flow, u, &count);
    }
    return flow->size > before;
}

static Flow flow_of_picks(Scope *scope, const Digraph *open, const Digraph *edges,
                          const int *picked_by) {
    int n = open->n;
    Flow flow = {edges,
                 NEW_ZEROED(scope, Links, n),
                 NEW_ZEROED(scope, Links, n),
                 NEW(scope, int, n),
                 NEW(scope, bool, n),
                 0};
    for (int v = 0; v < n; v++) {
        int u = picked_by[v];
        flow.left[v].capacity = flow.right[v].capacity =
            (out_degree(open, v) > 0) + (in_degree(open, v) > 0);
        if (u == NONE)
            continue;
        relink(&flow.left[u], NONE, v);
        relink(&flow.right[v], NONE, u);
        relink(&flow.left[v], NONE, u);
        relink(&flow.right[u], NONE, v);
        flow.size += 2;
    }
    return flow;
}

double flow_bound(Scope *scope, const Digraph *open, const int *picked_by, double *dual) {
    Scope *scratch = scope_open(scope);
    const Digraph *edges = digraph_symmetrized(scratch, open);
    double limit = INFINITY;
    /* At least half of the arcs have their opposites. */
    if (2 * (int64_t)edges->m <= 3 * (int64_t)open->m) {
        Flow flow = flow_of_picks(scratch, open, edges, picked_by);
        while (augment_all(scratch, &flow))
            continue;
        for (int v = 0; v < open->n; v++)
            dual[v] = ((flow.left[v].origin == NONE) + (flow.right[v].origin != NONE)) / 2.0;
        limit = scope_stopped(scope) ? INFINITY : flow.size / 2.0;
    }
    scope_close(scratch);
    return limit;
}
