#include "search/driver.h"

#include "base/certificate.h"
#include "fpt/fpt.h"
#include "graph/matching.h"
#include "ilp/ilp.h"

static Terms marked(Scope *scope, const bool *mark, int n) {
    IntList list = {.scope = scope};
    for (int v = 0; v < n; v++)
        if (mark[v])
            PUSH(&list, v);
    return (Terms){list.count, list.at, NULL};
}

static bool bound_by_matching(Scope *scope, const Digraph *graph, Matching *matching,
                              Solution *best) {
    if (!matching_maximize(scope, graph, matching))
        return false;
    ArcCover cover = matching_cover(scope, graph, matching);
    Certificate *certificate = NEW_ZEROED(best->scope, Certificate, 1);
    certificate->sum = (Combination){1,
                                     marked(best->scope, cover.tails, graph->n),
                                     marked(best->scope, cover.heads, graph->n),
                                     {0},
                                     {0}};
    best->certificate = certificate;
    solution_raise_bound(scope, best, graph->n - matching->size);
    return true;
}

void dag_solve(Scope *scope, const Instance *instance, Solution *best) {
    const Digraph *graph = instance->graph;
    Matching matching = matching_empty(scope, graph->n);
    bound_by_matching(scope, graph, &matching, best);
    for (int v = 0; v < graph->n; v++)
        if (matching.tail_of[v] == NONE && !instance->paths)
            matching.tail_of[v] = best->parent[v];
    solution_offer(scope, best, matching.tail_of, graph->n);
}

void search_solve(Scope *scope, const Instance *instance, const Components *components,
                  const Settings *settings, bool exact, Solution *best) {
    if (components->count == instance->graph->n) {
        dag_solve(scope, instance, best);
        return;
    }
    Matching matching = matching_empty(scope, instance->graph->n);
    bound_by_matching(scope, instance->graph, &matching, best);
    if (exact && !solution_settled(best, settings))
        ilp_solve(scope, instance, settings, best);
    if (exact && !solution_settled(best, settings))
        dp_solve(scope, instance, settings, best);
}
