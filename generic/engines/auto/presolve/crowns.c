#include "engines/auto/presolve/crowns.h"

#include <limits.h>

#include "graph/matching.h"

/* Hub h stands twice, as 2h and 2h + 1, with arcs to its choices. */
static Digraph *doubled_hubs(Scope *scope, const Digraph *graph) {
    int *start = NEW(scope, int, 2 * graph->n + 1), *out = NEW(scope, int, 2 * graph->m), m = 0;
    for (int place = 0; place < 2 * graph->n; place++) {
        start[place] = m;
        FOR_OUT (graph, place / 2, a)
            out[m++] = graph->out[a];
    }
    start[2 * (size_t)graph->n] = m;
    return digraph_from_rows(scope, 2 * graph->n, start, out);
}

void find_crown(Scope *scope, const Digraph *graph, bool hubs_are_heads, LatePicks *picks) {
    if (graph->m > INT_MAX / 2 || graph->n > INT_MAX / 4)
        return;
    Scope *scratch = scope_open(scope);
    Digraph from_hubs = hubs_are_heads ? digraph_reversed(graph) : *graph;
    const Digraph *doubled = doubled_hubs(scratch, &from_hubs);
    Matching matching = matching_empty(scratch, doubled->n);
    if (matching_maximize(scratch, doubled, &matching)) {
        /* The mate of a covered hub is not covered itself, so all its hubs are. */
        ArcCover cover = matching_cover(scratch, doubled, &matching);
        for (int place = 0; place < doubled->n; place += 2)
            if (cover.tails[place])
                PUSH(picks, (LatePick){place / 2,
                                       {matching.head_of[place], matching.head_of[place + 1]},
                                       hubs_are_heads});
    }
    scope_close(scratch);
}

void make_late_picks(Scope *scope, const LatePicks *picks, int *parent, int n) {
    if (picks->count == 0)
        return;
    Scope *scratch = scope_open(scope);
    int *path = ints_identity(scratch, n);
    bool *has_child = NEW_ZEROED(scratch, bool, n);
    for (int v = 0; v < n; v++) {
        if (parent[v] != NONE && has_child[parent[v]])
            parent[v] = NONE;
        if (parent[v] != NONE) {
            has_child[parent[v]] = true;
            path[set_find(path, v)] = set_find(path, parent[v]);
        }
    }
    for (int i = picks->count - 1; i >= 0; i--) {
        const LatePick *pick = &picks->at[i];
        int own = set_find(path, pick->hub);
        int choice = pick->choices[set_find(path, pick->choices[0]) == own];
        parent[pick->hub_is_head ? pick->hub : choice] = pick->hub_is_head ? choice : pick->hub;
        path[own] = set_find(path, choice);
    }
    scope_close(scratch);
}
