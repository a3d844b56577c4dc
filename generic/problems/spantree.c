/*
 * With two or more nodes, a tree that is rooted at one of its L leaves is an out-branching with
 * L - 1 leaves, and an out-branching with l leaves is a tree with at most l + 1.
 */
#include "problems/spantree.h"

#include "base/text.h"
#include "check/spantree.h"
#include "problems/own_check.h"

typedef struct Claim {
    const Digraph *graph;
    Spantree *tree;
} Claim;

static void check_and_count(Scope *scope, void *data) {
    const Claim *claim = data;
    claim->tree->leaves =
        check_spanning_tree(&(Checker){.scope = scope, .graph = claim->graph}, &claim->tree->edges);
}

Spantree solve_spantree(Scope *scope, const Digraph *graph, Method method,
                        const Settings *settings) {
    if (graph->n == 0)
        return (Spantree){.absent = "the graph has no nodes"};
    int lost_leaf = graph->n > 1;
    scope->report_offset += lost_leaf;
    Branching branching =
        solve_branching(scope, digraph_symmetrized(scope, graph), NONE, false, method, settings);
    scope->report_offset -= lost_leaf;
    if (branching.absent) {
        Text reason = {.scope = scope};
        text_printf(&reason, "the graph falls into %d parts that no edge joins",
                    branching.sources.count);
        return (Spantree){.absent = reason.at};
    }
    const Solution *solution = &branching.solution;
    Spantree tree = {.edges = {.scope = scope},
                     .bound = solution->bound + lost_leaf,
                     .certificate = solution->certificate};
    for (int v = 0; v < graph->n; v++)
        if (solution->parent[v] != NONE)
            arcs_push(&tree.edges, solution->parent[v], v);
    run_own_check(scope, check_and_count, &(Claim){graph, &tree});
    return tree;
}
