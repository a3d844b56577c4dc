#include "model/core.h"

int core_score(Scope *scope, const Core *core, const int *parent) {
    bool *counted = NEW_ZEROED(scope, bool, core->graph->n);
    int score = 0;
    for (int v = 0; v < core->graph->n; v++)
        if (parent[v] != NONE && !counted[parent[v]]) {
            counted[parent[v]] = true;
            score += core->scores[parent[v]];
        }
    scope_free(scope, counted);
    return score;
}

const Digraph *core_open_arcs(Scope *scope, const Core *core) {
    const Digraph *graph = core->graph;
    bool *keep = NEW(scope, bool, graph->m), all = true;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            all &= keep[a] = core->scores[u];
    const Digraph *open = all ? graph : digraph_filtered(scope, graph, keep);
    scope_free(scope, keep);
    return open;
}

Matching core_picks(Scope *scope, const Core *core, const int *parent) {
    Matching picks = matching_empty(scope, core->graph->n);
    for (int v = 0; v < core->graph->n; v++)
        if (parent[v] != NONE && core->scores[parent[v]] && picks.head_of[parent[v]] == NONE) {
            picks.head_of[parent[v]] = v;
            picks.tail_of[v] = parent[v];
            picks.size++;
        }
    return picks;
}
