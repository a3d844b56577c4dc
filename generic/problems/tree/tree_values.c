#include "problems/tree/tree_values.h"

#include "check/spantree.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"

Verdict status_of_branching(const Branching *branching) {
    return branching->absent ? VERDICT_NONE
                             : status_of(branching->solution.leaves, branching->solution.bound);
}

void put_branching(const Request *request, Values *result, const Branching *branching) {
    if (branching->absent) {
        put_integer(result, "leaves", 0);
        put_text(result, "reason", branching->absent);
        put(result, "sources", nodes_value(branching->sources.at, branching->sources.count));
        return;
    }
    const Solution *solution = &branching->solution;
    int n = request->graph->n;
    IntList roots = {.scope = request->scope};
    for (int v = 0; v < n; v++)
        if (solution->parent[v] == NONE)
            PUSH(&roots, v);
    put_integer(result, "leaves", solution->leaves);
    put_integer(result, "internal", n - solution->leaves);
    put_integer(result, "bound", solution->bound);
    put(result, "roots", nodes_value(roots.at, roots.count));
    put(result, "tree", tree_value(solution->parent, n));
    put(result, "certificate", certificate_value(request->scope, solution->certificate));
}

void put_spantree(const Request *request, Values *result, const Spantree *tree) {
    put_integer(result, "leaves", tree->leaves);
    put_text(result, "reason", tree->absent);
    if (!tree->absent) {
        put_integer(result, "internal", request->graph->n - tree->leaves);
        put_integer(result, "bound", tree->bound);
        put(result, "edges", nodes_value(tree->edges.at, tree->edges.count));
        put(result, "certificate", certificate_value(request->scope, tree->certificate));
    }
}

/* `roots` must list just the nodes without a parent. Returns how many there are. */
static int claim_roots(Request *request, const Checker *checker, Value result, const int *parent) {
    IntList roots = claim_nodes(request, result, "roots");
    bool *listed = NEW_ZEROED(request->scope, bool, request->graph->n);
    for (int i = 0; i < roots.count; i++) {
        int v = roots.at[i];
        if (listed[v] || parent[v] != NONE)
            REFUSE(checker, "the root \"%.200s\" %s", checker_name(checker, v),
                   listed[v] ? "is listed twice" : "has a parent");
        listed[v] = true;
    }
    for (int v = 0; v < request->graph->n; v++)
        if (parent[v] == NONE && !listed[v])
            REFUSE(checker, "\"%.200s\" is neither a root nor in the tree",
                   checker_name(checker, v));
    return roots.count;
}

int claim_forest(Request *request, Value result, int root, bool forest, int *trees) {
    Checker checker = request_checker(request);
    const int *parent = claimed_tree(request, claim(request, result, "tree"));
    *trees = claim_roots(request, &checker, result, parent);
    int leaves = check_forest(&checker, false, root, parent);
    if (*trees == 0 || (*trees > 1 && !forest))
        REFUSE(&checker, "an out-branching has one root, and this has %d", *trees);
    claim_equals(request, result, "leaves", leaves);
    claim_equals(request, result, "internal", request->graph->n - leaves);
    return leaves;
}

Spantree claim_spantree(Request *request, Value result, const IntList *required) {
    Checker checker = request_checker(request);
    Spantree tree = {.edges = claim_nodes(request, result, "edges")};
    tree.leaves = check_spanning_tree(&checker, &tree.edges);
    check_required_edges(&checker, &tree.edges, required);
    claim_equals(request, result, "leaves", tree.leaves);
    claim_equals(request, result, "internal", request->graph->n - tree.leaves);
    tree.bound =
        check_spanning_tree_bound(&checker, claim_certificate(request, result, "certificate"));
    return tree;
}

int claim_disjoint_paths(Request *request, Value result) {
    Checker checker = request_checker(request);
    int count;
    Groups paths = claim_groups(request, result, "paths", &count);
    check_path_partition(&checker, paths, count);
    claim_equals(request, result, "count", count);
    return count;
}

static int certified_leaves(Request *request, Value result, bool paths, int root) {
    Checker checker = request_checker(request);
    const Certificate *certificate = claim_certificate(request, result, "certificate");
    return certificate ? check_certificate(&checker, paths, root, certificate) : 0;
}

int claim_leaves_bound(Request *request, Value result, bool paths, int root) {
    Checker checker = request_checker(request);
    int proven = certified_leaves(request, result, paths, root),
        evident = check_evident_leaves(&checker);
    return MAX(proven, evident);
}

Verdict verify_branching(Request *request, Value result) {
    int root = option_int(request, "root"), trees;
    bool forest = option_flag(request, "forest");
    if (claim_is(request, result, "status", "none")) {
        Checker checker = request_checker(request);
        if (!check_no_branching(&checker, root, forest))
            REFUSE(&checker, "the status is none, but the graph has such a branching");
        return VERDICT_NONE;
    }
    int leaves = claim_forest(request, result, root, forest, &trees);
    int proven = certified_leaves(request, result, false, root);
    return claim_verdict(request, result, leaves, MAX(proven, trees));
}
