#include "graph/picks.h"

int count_picks(Scope *scope, const Instance *instance, const int *parent) {
    bool *counted = NEW_ZEROED(scope, bool, instance->graph->n);
    int score = 0;
    for (int v = 0; v < instance->graph->n; v++)
        if (parent[v] != NONE && !counted[parent[v]]) {
            counted[parent[v]] = true;
            score += instance->scores[parent[v]];
        }
    scope_free(scope, counted);
    return score;
}

const Digraph *pickable_arcs(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    bool *keep = NEW(scope, bool, graph->m), all = true;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            all &= keep[a] = instance->scores[u];
    const Digraph *open = all ? graph : digraph_filtered(scope, graph, keep);
    scope_free(scope, keep);
    return open;
}

Matching picks_of_forest(Scope *scope, const Instance *instance, const int *parent) {
    Matching picks = matching_empty(scope, instance->graph->n);
    for (int v = 0; v < instance->graph->n; v++)
        if (parent[v] != NONE && instance->scores[parent[v]] && picks.head_of[parent[v]] == NONE)
            matching_add(&picks, parent[v], v);
    return picks;
}
