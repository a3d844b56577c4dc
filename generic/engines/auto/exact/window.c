#include "engines/auto/exact/window.h"

#include "engines/auto/exact/dive.h"
#include "engines/auto/presolve/prune.h"
#include "engines/auto/presolve/reduce.h"
#include "graph/matching.h"

enum { UNKNOWN = -2, WINDOW_WORK_PER_ARC = 6000 };

/* The free nodes come first. The others are their predecessors, which keep their places. */
typedef struct Window {
    const Instance *whole;
    const int *parent;
    IntList node;
    int free_count;
    int *local; /* by node of the whole */
} Window;

static void include(Window *window, int v) {
    if (window->local[v] == NONE) {
        window->local[v] = window->node.count;
        PUSH(&window->node, v);
    }
}

static void gather(Window *window, int centre, int arcs) {
    const Digraph *graph = window->whole->graph;
    include(window, centre);
    for (int left = arcs; window->free_count < window->node.count && left > 0;) {
        int v = window->node.at[window->free_count++];
        FOR_IN (graph, v, a)
            include(window, graph->in[a]);
        FOR_OUT (graph, v, a)
            include(window, graph->out[a]);
        left -= in_degree(graph, v);
    }
}

static bool is_free(const Window *window, int v) {
    return window->local[v] != NONE && window->local[v] < window->free_count;
}

/* The nearest free ancestor of a node that is not free, or NONE. `known` remembers the answers. */
static int free_ancestor(const Window *window, int *known, int start) {
    int v = start;
    while (v != NONE && !is_free(window, v) && known[v] == UNKNOWN)
        v = window->parent[v];
    int ancestor = v == NONE || is_free(window, v) ? v : known[v];
    for (int w = start; w != v; w = window->parent[w])
        known[w] = ancestor;
    return ancestor;
}

/* A node that keeps its place hangs from its nearest free ancestor, which scores already. */
static Instance window_instance(Scope *scope, const Window *window, int *own_parent) {
    const Instance *whole = window->whole;
    int n = window->node.count, *known = ints_filled(scope, whole->graph->n, UNKNOWN);
    Instance instance = {.root = NONE,
                         .scores = NEW(scope, bool, n),
                         .entered = NEW(scope, bool, n),
                         .group = ints_filled(scope, n, NONE)};
    IntList ends = {.scope = scope};
    for (int i = 0; i < n; i++) {
        int v = window->node.at[i];
        int above = i < window->free_count ? window->parent[v] : free_ancestor(window, known, v);
        own_parent[i] = above == NONE ? NONE : window->local[above];
        instance.entered[i] = above == NONE || (i < window->free_count && whole->entered[v]);
        instance.scores[i] = whole->scores[v];
        FOR_OUT (whole->graph, v, a) {
            int w = whole->graph->out[a];
            if (!is_free(window, w))
                instance.scores[i] &= window->parent[w] != v;
            else if (window->parent[w] != NONE || whole->entered[w])
                arcs_push(&ends, i, window->local[w]);
        }
        if (i >= window->free_count && above != NONE)
            arcs_push(&ends, own_parent[i], i);
    }
    instance.graph = digraph_build(scope, n, ends.at, ends.count / 2);
    return instance;
}

static void solve_window(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    scope_limit_work(scope, WINDOW_WORK_PER_ARC * (int64_t)piece->instance.graph->m);
    Cutter cutter = cutter_new(scope, piece, settings, random);
    if (cut_rounds(scope, &cutter, 1) && !piece->settled)
        dive(scope, &cutter);
}

int resolve_window(Scope *scope, const Instance *instance, int *parent, int centre, int arcs,
                   const Settings *settings, Random *random, bool *is_best) {
    Scope *inner = scope_open(scope);
    inner->muted = true;
    Window window = {
        instance, parent, {.scope = inner}, 0, ints_filled(inner, instance->graph->n, NONE)};
    gather(&window, centre, arcs);
    int n = window.node.count, *own_parent = NEW(inner, int, n);
    Instance own = window_instance(inner, &window, own_parent);
    prune_by_dominators(inner, &own, inner, &(Certificate){0});
    Reduction reduction = reduce(inner, own, (Rules){0});
    Matching matching = matching_empty(inner, n);
    int before = count_picks(inner, &own, own_parent);
    Tally tally = {.leaves = n, .lock = PTHREAD_MUTEX_INITIALIZER, .keep = inner};
    Piece piece = {
        .instance = reduction.instance, .parent = own_parent, .score = before, .tally = &tally};
    if (matching_maximize(inner, pickable_arcs(inner, &own), &matching)) {
        piece.limit = matching.size;
        piece.proof.limit = matching.size;
        piece.settled = before == matching.size;
        if (!piece.settled)
            solve_window(inner, &piece, settings, random);
    }
    for (int i = 0; i < window.free_count; i++) {
        int above = own_parent[i] != NONE ? own_parent[i] : reduction.fallback[i];
        parent[window.node.at[i]] = above == NONE ? NONE : window.node.at[above];
    }
    *is_best = piece.settled;
    scope_spend(scope, instance->graph->n + 20 * (int64_t)own.graph->m);
    scope_close(inner);
    return piece.score - before;
}
