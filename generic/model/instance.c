#include "model/instance.h"

#include <string.h>

int count_leaves(Scope *scope, const int *parent, int n) {
    bool *internal = NEW_ZEROED(scope, bool, n);
    int leaves = n;
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE && !internal[parent[v]]) {
            internal[parent[v]] = true;
            leaves--;
        }
    scope_free(scope, internal);
    return leaves;
}

bool solution_offer(Scope *scope, Solution *best, const int *parent, int n) {
    int leaves = count_leaves(scope, parent, n);
    if (leaves >= best->leaves)
        return false;
    memcpy(best->parent, parent, (size_t)n * sizeof *parent);
    best->leaves = leaves;
    scope_report(scope, best->leaves, best->bound);
    return true;
}

void solution_raise_bound(Scope *scope, Solution *best, int bound, const Certificate *certificate) {
    best->bound = MAX(best->bound, bound);
    if (certificate && (!best->certificate || bound >= best->certified)) {
        best->certificate = certificate;
        best->certified = bound;
    }
    scope_report(scope, best->leaves, best->bound);
}

int64_t forest_cost(Scope *scope, const Instance *instance, const int *parent) {
    const Digraph *graph = instance->graph;
    int64_t cost = instance->costs->leaf * count_leaves(scope, parent, graph->n);
    for (int v = 0; v < graph->n; v++)
        if (parent[v] != NONE)
            cost += instance->costs->arc[digraph_find_arc(graph, parent[v], v)];
    return cost;
}

bool solution_offer_cheaper(Scope *scope, const Instance *instance, Solution *best,
                            const int *parent) {
    int n = instance->graph->n, leaves = count_leaves(scope, parent, n);
    int64_t cost = forest_cost(scope, instance, parent);
    if (leaves > instance->costs->most_leaves || cost >= best->cost)
        return false;
    memcpy(best->parent, parent, (size_t)n * sizeof *parent);
    best->leaves = leaves;
    best->cost = cost;
    return true;
}

void solution_raise_cost_bound(Solution *best, int64_t bound, const Certificate *certificate) {
    if (certificate && (!best->cost_certificate || bound >= best->cost_certified)) {
        best->cost_certificate = certificate;
        best->cost_certified = bound;
    }
    best->cost_bound = MAX(best->cost_bound, bound);
}
