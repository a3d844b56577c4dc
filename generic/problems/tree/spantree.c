/*
 * With two or more nodes, a tree that is rooted at one of its L leaves is an out-branching with
 * L - 1 leaves, and an out-branching with l leaves is a tree with at most l + 1.
 */
#include "problems/tree/spantree.h"

#include "base/text.h"
#include "check/spantree.h"
#include "model/finishing.h"
#include "model/prefetch.h"

/* For the arcs that the search has more than the graph, and the second check. */
enum { PASSES_AFTER_SEARCH = 3 };

static Spantree disconnected(Scope *scope, int parts) {
    return (Spantree){
        .absent = formatted(scope, "the graph falls into %d parts that no edge joins", parts)};
}

/* With no time for a search: each arc that joins two parts. */
static Spantree join_in_haste(Scope *scope, const Digraph *graph) {
    Spantree tree = {.edges = {.scope = scope}, .bound = MIN(graph->n, 2)};
    RESERVE(&tree.edges, 2 * graph->n);
    int *leader = ints_identity(scope, graph->n);
    for (int v = 0; v < graph->n; v++)
        FOR_IN (graph, v, a) {
            prefetch_leaders(leader, graph->in + a, graph->m - a);
            int own = set_find(leader, v), other = set_find(leader, graph->in[a]);
            if (own != other)
                arcs_push(&tree.edges, graph->in[a], v);
            leader[own] = other;
        }
    int parts = graph->n - tree.edges.count / 2;
    return parts > 1 ? disconnected(scope, parts) : tree;
}

static Spantree search_both_ways(Scope *scope, const Digraph *graph, Method method,
                                 const Settings *settings) {
    int lost_leaf = graph->n > 1;
    scope->report_offset += lost_leaf;
    Branching branching =
        solve_branching(scope, digraph_symmetrized(scope, graph), NONE, false, method, settings);
    scope->report_offset -= lost_leaf;
    if (branching.absent)
        return disconnected(scope, branching.sources.count);
    const Solution *solution = &branching.solution;
    return (Spantree){.edges = forest_arcs(scope, solution->parent, graph->n),
                      .bound = solution->bound + lost_leaf,
                      .certificate = solution->certificate};
}

Spantree solve_spantree(Scope *scope, const Digraph *graph, Method method,
                        const Settings *settings) {
    if (graph->n == 0)
        return (Spantree){.absent = "the graph has no nodes"};
    Scope *searching = scope_open_keeping(scope, PASSES_AFTER_SEARCH * pass_seconds(graph));
    Spantree tree = method != METHOD_DAG && scope_stopped(searching)
                        ? join_in_haste(scope, graph)
                        : search_both_ways(searching, graph, method, settings);
    if (tree.absent)
        return tree;
    Checker checker = own_checker(scope, graph);
    tree.leaves = check_spanning_tree(&checker, &tree.edges);
    scope_close(checker.scope);
    return tree;
}
