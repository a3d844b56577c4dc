#include "problems/outtree/outtree_problem.h"

#include "problems/ilp/ilp_method.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

void put_outtree(const Request *request, Values *result, const Outtree *tree) {
    put_integer(result, "internal", tree->internal);
    put(result, "roots",
        nodes_value(ints_copy(request->scope, &tree->root, 1), tree->root != NONE));
    put(result, "tree", tree_value(tree->parent, request->graph->n));
}

static Value reach_value(Scope *scope, const ReachProof *proof) {
    Values dict = {.scope = scope};
    put_text(&dict, "kind", "reach");
    put_integer(&dict, "version", proof->region_count > 0 ? 2 : 1);
    put(&dict, "headsets", groups_value(proof->heads, proof->count));
    put(&dict, "basesets", groups_value(proof->bases, proof->count));
    put(&dict, "startsets", groups_value(proof->starts, proof->count));
    Values regions = {.scope = scope};
    for (int i = 0; i < proof->region_count; i++) {
        Values region = {.scope = scope};
        put(&region, "start", node_value(proof->regions[i].start));
        put(&region, "certificate", certificate_value(scope, proof->regions[i].certificate));
        PUSH(&regions, dict_value(&region));
    }
    if (regions.count > 0)
        put(&dict, "regions", list_value(&regions));
    return dict_value(&dict);
}

void put_outtree_bound(Values *result, const Outtree *tree) {
    put_integer(result, "bound", tree->bound);
    put(result, "certificate",
        tree->proof ? reach_value(result->scope, tree->proof)
                    : certificate_value(result->scope, tree->certificate));
}

static Value run_outtree(Request *request) {
    Outtree tree = solve_outtree(request->scope, request->graph, option_int(request, "root"), NONE,
                                 option_method(request), &request->settings);
    Values result = new_result(
        request, tree.root == NONE ? VERDICT_NONE : status_of(tree.internal, tree.bound), NULL);
    put_outtree(request, &result, &tree);
    put_outtree_bound(&result, &tree);
    if (tree.root == NONE)
        put_text(&result, "reason", "the graph has no nodes");
    return dict_value(&result);
}

int claim_outtree(Request *request, Value result) {
    Checker checker = request_checker(request);
    int root = option_int(request, "root");
    IntList roots = claim_nodes(request, result, "roots");
    if (roots.count != 1)
        REFUSE(&checker, "an out-tree has one root, and this has %d", roots.count);
    if (root != NONE && roots.at[0] != root)
        REFUSE(&checker, "\"%.200s\" was asked for as the root, but the root is \"%.200s\"",
               checker_name(&checker, root), checker_name(&checker, roots.at[0]));
    int internal =
        check_outtree(&checker, roots.at[0], claimed_tree(request, claim(request, result, "tree")));
    claim_equals(request, result, "internal", internal);
    return internal;
}

static Groups claim_parts(Request *request, Value dict, const char *key, int needed) {
    int count;
    Groups groups = claim_groups(request, dict, key, &count);
    claim_length(request, key, count, needed);
    return groups;
}

static void claim_regions(Request *request, Value dict, ReachProof *proof) {
    Items items = claimed_list(request, claim_optional(request, dict, "regions"), "regions");
    RegionProof *regions = NEW(request->scope, RegionProof, items.count);
    for (int i = 0; i < items.count; i++) {
        Value region = item_at(&items, i);
        regions[i].start = claimed_node(request, claim(request, region, "start"), "start");
        regions[i].certificate = claim_certificate(request, region, "certificate");
    }
    proof->regions = regions;
    proof->region_count = items.count;
}

int claim_outtree_bound(Request *request, Value result) {
    Checker checker = request_checker(request);
    int root = option_int(request, "root");
    Value dict = claim_optional(request, result, "certificate");
    if (!value_exists(dict) || !claim_has(request, dict, "kind") ||
        !claim_is(request, dict, "kind", "reach"))
        return check_outtree_bound(&checker, root, NULL,
                                   claim_certificate(request, result, "certificate"));
    ReachProof proof = {0};
    if (claim_certificate_version(request, dict) > 1)
        claim_regions(request, dict, &proof);
    proof.starts = claim_groups(request, dict, "startsets", &proof.count);
    proof.heads = claim_parts(request, dict, "headsets", proof.count);
    proof.bases = claim_parts(request, dict, "basesets", proof.count);
    return check_outtree_bound(&checker, root, &proof, NULL);
}

static Verdict verify_outtree(Request *request, Value result) {
    if (claim_is(request, result, "status", "none")) {
        if (request->graph->n > 0)
            INVALID(request, "the status is none, but every node is an out-tree");
        return VERDICT_NONE;
    }
    int internal = claim_outtree(request, result);
    return claim_verdict(request, result, internal, claim_outtree_bound(request, result));
}

const Problem OUTTREE = {.name = "outtree",
                         .arguments = "graph",
                         .options = "root method",
                         .searches = true,
                         KEYS({"internal", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER},
                              {"roots", SHAPE_NODES}, {"tree", SHAPE_TREE},
                              {"certificate", SHAPE_RECORD}),
                         .run = run_outtree,
                         .verify = verify_outtree,
                         .objective = "internal",
                         .maximizes = true,
                         .methods = "auto ilp",
                         WITH_ILP,
                         .purpose = "The out-tree, spanning or not, with the most internal nodes",
                         .example = "dict get [minlob::outtree $g] internal",
                         .shell_example = "graph.txt"};
