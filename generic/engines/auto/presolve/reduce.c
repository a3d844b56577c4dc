/*
 * An arc is safe if it lies on no cycle: its head can then be moved under its tail in any forest.
 * So, as for a matching, a node with only one choice, a safe one, may take it. Picks delete arcs,
 * which breaks up components and makes more arcs safe.
 */
#include "engines/auto/presolve/reduce.h"

enum { LEAST_PROGRESS = 50 }; /* another round only after one arc in this many has gone */

typedef struct Reducer {
    Reduction *result;
    Instance *instance;
    bool *picked;
    int *open_out, *open_in; /* the arcs at a node that can still be picked */
    int *queue, count;
    bool *queued;
} Reducer;

static void enqueue(Reducer *reducer, int v) {
    if (!reducer->queued[v]) {
        reducer->queued[v] = true;
        reducer->queue[reducer->count++] = v;
    }
}

static void close_tail(Reducer *reducer, int u) {
    reducer->instance->scores[u] = false;
    FOR_OUT (reducer->instance->graph, u, a)
        if (--reducer->open_in[reducer->instance->graph->out[a]] <= 1)
            enqueue(reducer, reducer->instance->graph->out[a]);
}

static void pick_arc(Reducer *reducer, int u, int v) {
    reducer->picked[v] = reducer->instance->entered[v] = true;
    reducer->result->fallback[v] = u;
    FOR_IN (reducer->instance->graph, v, a)
        if (--reducer->open_out[reducer->instance->graph->in[a]] <= 1)
            enqueue(reducer, reducer->instance->graph->in[a]);
    close_tail(reducer, u);
    enqueue(reducer, v);
}

static int only_head(const Reducer *reducer, int u) {
    const Digraph *graph = reducer->instance->graph;
    if (!reducer->instance->scores[u] || reducer->open_out[u] != 1)
        return NONE;
    int a = graph->out_start[u];
    while (reducer->picked[graph->out[a]])
        a++;
    return graph->out[a];
}

static int only_tail(const Reducer *reducer, int v) {
    const Digraph *graph = reducer->instance->graph;
    if (reducer->picked[v] || reducer->open_in[v] != 1)
        return NONE;
    int a = graph->in_start[v];
    while (!reducer->instance->scores[graph->in[a]])
        a++;
    return graph->in[a];
}

static bool is_safe(const Reducer *reducer, int u, int v) {
    const Instance *instance = reducer->instance;
    const int *component = reducer->result->components.of;
    return component[u] != component[v] || reducer->picked[u] ||
           (instance->entered[u] && reducer->open_in[u] == 0);
}

static void apply_rules(Reducer *reducer, int node) {
    const Instance *instance = reducer->instance;
    int v = only_head(reducer, node);
    if (v != NONE && is_safe(reducer, node, v)) {
        PUSH(&reducer->result->heads, v);
        pick_arc(reducer, node, v);
    }
    int u = only_tail(reducer, node);
    if (u != NONE && is_safe(reducer, u, node)) {
        PUSH(&reducer->result->tails, u);
        pick_arc(reducer, u, node);
    } else if (u != NONE && !may_be_root(instance, node) && in_degree(instance->graph, node) == 1) {
        /* Every forest has this arc. It stays, as a cycle can run through it. */
        PUSH(&reducer->result->tails, u);
        close_tail(reducer, u);
    }
}

static void make_picks(Scope *scope, Reducer *reducer) {
    const Digraph *graph = reducer->instance->graph;
    const Reduction *result = reducer->result;
    int before = result->tails.count + result->heads.count;
    for (int v = 0; v < graph->n; v++) {
        reducer->open_out[v] = out_degree(graph, v);
        reducer->open_in[v] = 0;
        FOR_IN (graph, v, a)
            reducer->open_in[v] += reducer->instance->scores[graph->in[a]];
    }
    for (int v = 0; v < graph->n && !scope_spend(scope, 8 + out_degree(graph, v)); v++) {
        enqueue(reducer, v);
        while (reducer->count > 0) {
            int node = reducer->queue[--reducer->count];
            reducer->queued[node] = false;
            apply_rules(reducer, node);
        }
    }
    if (result->tails.count + result->heads.count > before)
        note_technique(scope, TECHNIQUE_REDUCE);
}

static void mark_entered(Reduction *result) {
    const Digraph *graph = result->instance.graph;
    for (int v = 0; v < graph->n; v++)
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && !result->instance.entered[v];
             a++)
            if (result->components.of[graph->in[a]] != result->components.of[v]) {
                result->instance.entered[v] = true;
                result->fallback[v] = graph->in[a];
            }
}

static Digraph *remaining_arcs(Scope *scope, const Reducer *reducer) {
    const Instance *instance = reducer->instance;
    bool *keep = NEW(scope, bool, instance->graph->m);
    for (int u = 0; u < instance->graph->n; u++)
        FOR_OUT (instance->graph, u, a) {
            int v = instance->graph->out[a];
            keep[a] = !reducer->picked[v] && (instance->scores[u] || !instance->entered[v]);
        }
    Digraph *graph = digraph_filtered(scope, instance->graph, keep);
    scope_free(scope, keep);
    return graph;
}

static void keep_remaining(Scope *scope, Scope **owner, Reducer *reducer) {
    Scope *next = scope_open(scope);
    reducer->instance->graph = remaining_arcs(next, reducer);
    scope_close(*owner);
    *owner = next;
}

static void take_crown(Scope *scope, Reducer *reducer, bool hubs_are_heads) {
    Reduction *result = reducer->result;
    int first = result->late_picks.count;
    find_crown(scope, reducer->instance->graph, hubs_are_heads, &result->late_picks);
    for (int i = first; i < result->late_picks.count; i++) {
        int hub = result->late_picks.at[i].hub;
        note_technique(scope, TECHNIQUE_CROWNS);
        PUSH(hubs_are_heads ? &result->heads : &result->tails, hub);
        if (hubs_are_heads)
            reducer->picked[hub] = true;
        else
            reducer->instance->scores[hub] = false;
    }
}

int *reduction_lift(Scope *scope, const Reduction *reduction, const int *parent) {
    int n = reduction->instance.graph->n, *lifted = NEW(scope, int, n);
    for (int v = 0; v < n; v++)
        lifted[v] = parent[v] != NONE ? parent[v] : reduction->fallback[v];
    make_late_picks(scope, &reduction->late_picks, lifted, n);
    return lifted;
}

Reduction reduce(Scope *scope, Instance instance, Rules rules) {
    int n = instance.graph->n;
    Reduction result = {.instance = instance,
                        .fallback = ints_filled(scope, n, NONE),
                        .tails = {.scope = scope},
                        .heads = {.scope = scope},
                        .late_picks = {.scope = scope}};
    Scope *scratch = scope_open(scope), *round = scope_open(scope);
    Reducer reducer = {.result = &result,
                       .instance = &result.instance,
                       .picked = NEW_ZEROED(scratch, bool, n),
                       .open_out = NEW(scratch, int, n),
                       .open_in = NEW(scratch, int, n),
                       .queue = NEW(scratch, int, n),
                       .queued = NEW_ZEROED(scratch, bool, n)};
    for (bool go_on = rules.forced || rules.crowns;;) {
        result.components = strong_components(round, result.instance.graph);
        mark_entered(&result);
        if (!go_on || scope_stopped(scope))
            break;
        int before = result.instance.graph->m;
        if (rules.forced)
            make_picks(scope, &reducer);
        keep_remaining(scope, &round, &reducer);
        for (int side = 0; side < 2 && rules.crowns; side++) {
            take_crown(scope, &reducer, side == 0);
            keep_remaining(scope, &round, &reducer);
        }
        go_on = before - result.instance.graph->m > (before + n) / LEAST_PROGRESS;
    }
    scope_close(scratch);
    return result;
}
