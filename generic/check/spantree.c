#include "check/spantree.h"

int check_spanning_tree(const Checker *checker, const IntList *edges) {
    const Digraph *graph = checker->graph;
    if (edges->count != 2 * ((int64_t)graph->n - 1))
        REFUSE(checker, "the edges have %d ends, which does not fit a tree on %d nodes",
               edges->count, graph->n);
    int *leader = ints_identity(checker->scope, graph->n),
        *degree = NEW_ZEROED(checker->scope, int, graph->n);
    Digraph reversed = digraph_reversed(graph);
    for (int i = 0; i < edges->count; i += 2) {
        int u = edges->at[i], v = edges->at[i + 1];
        if (!digraph_has_arc(&reversed, v, u) && !digraph_has_arc(graph, v, u))
            REFUSE(checker, "the graph has no edge between \"%.200s\" and \"%.200s\"",
                   checker_name(checker, u), checker_name(checker, v));
        int u_leader = set_find(leader, u), v_leader = set_find(leader, v);
        if (u_leader == v_leader)
            REFUSE(checker, "the edge between \"%.200s\" and \"%.200s\" closes a cycle",
                   checker_name(checker, u), checker_name(checker, v));
        leader[v_leader] = u_leader;
    }
    for (int i = 0; i < edges->count; i++)
        degree[edges->at[i]]++;
    int leaves = 0;
    for (int v = 0; v < graph->n; v++)
        leaves += degree[v] <= 1;
    return leaves;
}

void check_required_edges(const Checker *checker, const IntList *edges, const IntList *required) {
    if (required->count == 0)
        return;
    const Digraph *tree =
        digraph_build(checker->scope, checker->graph->n, edges->at, edges->count / 2);
    for (int i = 0; i < required->count; i += 2) {
        int u = required->at[i], v = required->at[i + 1];
        if (!digraph_has_arc(tree, u, v) && !digraph_has_arc(tree, v, u))
            REFUSE(checker, "the tree lacks the required edge between \"%.200s\" and \"%.200s\"",
                   checker_name(checker, u), checker_name(checker, v));
    }
}

static Checker symmetrized(const Checker *checker) {
    Checker symmetric = *checker;
    symmetric.graph = digraph_symmetrized(checker->scope, checker->graph);
    return symmetric;
}

bool check_no_spanning_tree(const Checker *checker) {
    Checker symmetric = symmetrized(checker);
    return check_no_branching(&symmetric, NONE, false);
}

/* Rooted at a leaf, a tree is an out-branching with one leaf less. */
int check_spanning_tree_bound(const Checker *checker, const Certificate *certificate) {
    Checker symmetric = symmetrized(checker);
    int proven = certificate ? check_certificate(&symmetric, false, NONE, certificate) : 0,
        pendant = 0;
    for (int v = 0; v < checker->graph->n; v++)
        pendant += out_degree(symmetric.graph, v) <= 1;
    return MAX(pendant, MAX(proven, 1) + (checker->graph->n > 1));
}
