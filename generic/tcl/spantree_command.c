/* minlob::spantree */
#include "check/spantree.h"
#include "problems/tree/spantree.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

Tcl_Obj *run_spantree(Call *call) {
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    Spantree tree = solve_spantree(call->scope, call->digraph, method, &call->settings);
    const char *status = tree.absent ? "none" : status_of(tree.leaves, tree.bound);
    Tcl_Obj *result = new_result(call, new_dict(call), status, METHOD_NAMES[method]);
    put_integer(result, "leaves", tree.leaves);
    if (tree.absent) {
        put_text(result, "reason", tree.absent);
        return result;
    }
    put_integer(result, "internal", call->digraph->n - tree.leaves);
    put_integer(result, "bound", tree.bound);
    put(result, "edges", new_names(call, tree.edges.at, tree.edges.count));
    put_certificate(call, result, tree.certificate);
    return result;
}

Verdict verify_spantree(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    if (claim_is(call, result, "status", "none")) {
        if (!check_no_spanning_tree(&checker))
            REFUSE(&checker, "the status is none, but the graph is connected");
        return VERDICT_NONE;
    }
    IntList edges = claimed_nodes(call, claim(call, result, "edges"), "edges");
    int leaves = check_spanning_tree(&checker, &edges);
    claim_equals(call, result, "leaves", leaves);
    claim_equals(call, result, "internal", call->digraph->n - leaves);
    int proven = check_spanning_tree_bound(&checker, claim_certificate(call, result));
    return claim_verdict(call, result, leaves, proven);
}
