#include "graph/forest.h"

/* Each node takes the first successor that starts another path. */
static void link_paths(Scope *scope, const Digraph *graph, int *parent) {
    int *other_end = ints_identity(scope, graph->n);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a], first = other_end[u];
            if (parent[v] != NONE || v == first)
                continue;
            parent[v] = u;
            int last = other_end[v];
            other_end[first] = last;
            other_end[last] = first;
            break;
        }
    scope_free(scope, other_end);
}

Solution first_paths(Scope *scope, const Digraph *graph) {
    Solution solution = {.scope = scope, .parent = ints_filled(scope, graph->n, NONE)};
    link_paths(scope, graph, solution.parent);
    solution.leaves = count_leaves(scope, solution.parent, graph->n);
    for (int v = 0; v < graph->n; v++)
        solution.bound += in_degree(graph, v) == 0;
    solution.bound = MAX(solution.bound, graph->n > 0);
    return solution;
}

/* A node of a source component that has lost its place in the group has just one arc in. */
static int allowed_root(const Instance *instance, int v) {
    const Digraph *graph = instance->graph;
    while (instance->group[v] == NONE && !instance->entered[v])
        v = graph->in[graph->in_start[v]];
    return v;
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
        for (int i = 0; i < components->source_count && instance->group; i++)
            roots[i] = allowed_root(instance, roots[i]);
        reachable_from(scratch, graph, roots, components->source_count, solution.parent);
    }
    scope_close(scratch);
    solution.leaves = count_leaves(scope, solution.parent, graph->n);
    return solution;
}
