/* minlob::outtree */
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

enum { REACH_VERSION = 1 };

void put_outtree(Call *call, Tcl_Obj *result, const Outtree *tree) {
    put_integer(result, "internal", tree->internal);
    put(result, "roots", new_names(call, &tree->root, tree->root != NONE));
    put(result, "tree", new_tree(call, tree->parent));
}

void put_outtree_bound(Call *call, Tcl_Obj *result, const Outtree *tree) {
    const ReachProof *proof = tree->proof;
    put_integer(result, "bound", tree->bound);
    if (!proof) {
        put_certificate(call, result, tree->certificate);
        return;
    }
    Tcl_Obj *dict = new_dict(call);
    put_text(dict, "kind", "reach");
    put_integer(dict, "version", REACH_VERSION);
    put(dict, "headsets", new_name_groups(call, proof->heads, proof->count));
    put(dict, "basesets", new_name_groups(call, proof->bases, proof->count));
    put(dict, "startsets", new_name_groups(call, proof->starts, proof->count));
    put(result, "certificate", dict);
}

Tcl_Obj *run_outtree(Call *call) {
    int root = option_node(call, "-root");
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    Outtree tree = solve_outtree(call->scope, call->digraph, root, NONE, method, &call->settings);
    Tcl_Obj *options = new_dict(call);
    put_node(call, options, "root", root);
    const char *status = tree.root == NONE ? "none" : status_of(tree.internal, tree.bound);
    Tcl_Obj *result = new_result(call, options, status, METHOD_NAMES[method]);
    put_outtree(call, result, &tree);
    put_outtree_bound(call, result, &tree);
    if (tree.root == NONE)
        put_text(result, "reason", "the graph has no nodes");
    return result;
}

int claim_outtree(Call *call, Tcl_Obj *result, int root) {
    Checker checker = call_checker(call);
    IntList roots = claimed_nodes(call, claim(call, result, "roots"), "roots");
    if (roots.count != 1)
        REFUSE(&checker, "an out-tree has one root, and this has %d", roots.count);
    if (root != NONE && roots.at[0] != root)
        REFUSE(&checker, "\"%.200s\" was asked for as the root, but the root is \"%.200s\"",
               checker_name(&checker, root), checker_name(&checker, roots.at[0]));
    int internal =
        check_outtree(&checker, roots.at[0], claimed_tree(call, claim(call, result, "tree")));
    claim_equals(call, result, "internal", internal);
    return internal;
}

static Groups claim_parts(Call *call, Tcl_Obj *dict, const char *key, int expected) {
    int count;
    Groups groups = claimed_node_groups(call, claim(call, dict, key), key, &count);
    if (count != expected)
        scope_fail(call->scope, STATUS_INVALID, "\"%s\" has %d items where %d are needed", key,
                   count, expected);
    return groups;
}

int claim_outtree_bound(Call *call, Tcl_Obj *result, int root) {
    Checker checker = call_checker(call);
    Tcl_Obj *dict = claim_optional(call, result, "certificate");
    if (!dict || !claim_optional(call, dict, "kind") || !claim_is(call, dict, "kind", "reach"))
        return check_outtree_bound(&checker, root, NULL, claim_certificate(call, result));
    if (claim_count(call, dict, "version") != REACH_VERSION)
        REFUSE(&checker, "the certificate has version %d, and this release reads version %d",
               claim_count(call, dict, "version"), REACH_VERSION);
    ReachProof proof;
    proof.starts =
        claimed_node_groups(call, claim(call, dict, "startsets"), "startsets", &proof.count);
    proof.heads = claim_parts(call, dict, "headsets", proof.count);
    proof.bases = claim_parts(call, dict, "basesets", proof.count);
    return check_outtree_bound(&checker, root, &proof, NULL);
}

Verdict verify_outtree(Call *call, Tcl_Obj *result) {
    if (claim_is(call, result, "status", "none")) {
        if (call->digraph->n > 0)
            scope_fail(call->scope, STATUS_INVALID,
                       "the status is none, but every node is an out-tree");
        return VERDICT_NONE;
    }
    int root = claim_node(call, claim(call, result, "options"), "root");
    int internal = claim_outtree(call, result, root), bound = claim_count(call, result, "bound");
    if (bound < internal)
        scope_fail(call->scope, STATUS_INVALID, "the bound %d is below the solution's value %d",
                   bound, internal);
    if (!claim_is(call, result, "status", status_of(internal, bound)))
        scope_fail(call->scope, STATUS_INVALID, "the status must be %s with value %d and bound %d",
                   status_of(internal, bound), internal, bound);
    return claim_outtree_bound(call, result, root) <= internal ? VERDICT_OPTIMAL : VERDICT_FEASIBLE;
}
