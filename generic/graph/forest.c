#include "graph/forest.h"

#include "base/prefetch.h"

static void link_paths(Scope *scope, const Digraph *graph, int *parent) {
    bool *covered = NEW_ZEROED(scope, bool, graph->n);
    for (int start = 0; start < graph->n; start++)
        for (int v = covered[start] ? NONE : start, next; v != NONE; v = next) {
            prefetch_likely_row(graph, v);
            covered[v] = true;
            next = NONE;
            for (int a = graph->out_start[v]; a < graph->out_start[v + 1] && next == NONE; a++)
                if (!covered[graph->out[a]]) {
                    next = graph->out[a];
                    parent[next] = v;
                }
        }
    scope_free(scope, covered);
}

Solution first_solution(Scope *scope, const Instance *instance, const Components *components) {
    const Digraph *graph = instance->graph;
    Solution solution = {.scope = scope,
                         .parent = ints_filled(scope, graph->n, NONE),
                         .bound = components->source_count};
    Scope *scratch = scope_open(scope);
    if (components->count == graph->n && !instance->paths) {
        for (int v = 0; v < graph->n; v++)
            if (in_degree(graph, v) > 0)
                solution.parent[v] = graph->in[graph->in_start[v]];
    } else if (instance->paths) {
        link_paths(scratch, graph, solution.parent);
    } else {
        int *roots = source_nodes(scratch, graph, components);
        for (int i = 0; i < components->source_count && instance->root != NONE; i++)
            if (components->of[roots[i]] == components->of[instance->root])
                roots[i] = instance->root;
        reachable_from(scratch, graph, roots, components->source_count, solution.parent);
    }
    scope_close(scratch);
    solution.leaves = count_leaves(scope, solution.parent, graph->n);
    return solution;
}
