/*
 * Two factors differ by walks whose edges are in turn added and removed. Between two covers by
 * cycles all these walks are closed, so an edge on no closed walk from one cover is the same in all
 * (Dulmage and Mendelsohn; Régin). From a partial factor to a cover, a walk leads from each node
 * that lacks an edge to a node that lacks one too.
 */
#include "engines/hamilton/reduce/alternation.h"

#include "engines/hamilton/cycle/rotation.h"
#include "graph/components.h"

enum { PATIENCE_PER_EDGE = 200 };

/* Node 2v says that v is about to gain an edge, and 2v + 1 that it is about to lose one. */
static const Digraph *walks_from(Scope *scope, const Factor *factor) {
    const Ugraph *graph = factor->graph;
    IntList arcs = {.scope = scope};
    for (int e = 0; e < graph->m; e++) {
        const Edge *edge = &graph->edges[e];
        bool chosen = factor->chosen[e];
        for (int side = 0; side < 2 && !edge->forced; side++)
            arcs_push(&arcs, 2 * edge->ends[side] + chosen, 2 * edge->ends[!side] + !chosen);
    }
    if (scope_spend(scope, 40 * (int64_t)graph->m))
        return NULL;
    return digraph_build(scope, 2 * graph->n, arcs.at, arcs.count / 2);
}

/* `goals` has 2v + 1 for each node v that lacks an edge. */
static bool may_be_completed(Scope *scope, const Digraph *walks, const IntList *goals) {
    Digraph backwards = digraph_reversed(walks);
    int *parent = ints_filled(scope, walks->n, NONE);
    reachable_from(scope, &backwards, goals->at, goals->count, parent);
    for (int i = 0; i < goals->count; i++)
        if (parent[goals->at[i] - 1] == NONE)
            return scope_stopped(scope);
    return true;
}

static bool settle_edges(Scope *scope, Forcing *forcing, const Digraph *walks, const bool *cover) {
    const Ugraph *graph = forcing->graph;
    const int *component = strong_components(scope, walks).of;
    for (int e = 0; e < graph->m && !scope_spend(scope, 2); e++) {
        const int *ends = graph->edges[e].ends;
        if (component[2 * ends[0] + cover[e]] == component[2 * ends[1] + !cover[e]])
            continue;
        EdgeState needed = cover[e] ? EDGE_CHOSEN : EDGE_DROPPED;
        if (forcing->state[e] == EDGE_OPEN ? !forcing_decide(forcing, e, needed)
                                           : forcing->state[e] != needed)
            return false;
    }
    return true;
}

static bool settle(Scope *scope, Forcing *forcing, uint64_t seed) {
    const Ugraph *graph = forcing->graph;
    Factor factor;
    if (!rotation_cover(scope, graph, seed, PATIENCE_PER_EDGE * (int64_t)graph->m, &factor))
        return true;
    const Digraph *walks = walks_from(scope, &factor);
    if (!walks || scope_stopped(scope))
        return true;
    IntList goals = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        if (factor_missing(&factor, v))
            PUSH(&goals, 2 * v + 1);
    return goals.count > 0 ? may_be_completed(scope, walks, &goals)
                           : settle_edges(scope, forcing, walks, factor.chosen);
}

bool settle_by_alternation(Forcing *forcing, uint64_t seed) {
    Scope *scratch = scope_open(forcing->scope);
    bool consistent = settle(scratch, forcing, seed);
    scope_close(scratch);
    return consistent;
}
