/* The commands roots, solve and verify. */
#include "graph/components.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"
#include "tcl/result.h"

static Tcl_Obj *run_roots(Call *call) {
    Components components = strong_components(call->scope, call->digraph);
    IntList roots = {.scope = call->scope};
    for (int v = 0; v < call->digraph->n && components.source_count == 1; v++)
        if (components.is_source[components.of[v]])
            PUSH(&roots, v);
    return new_names(call, roots.at, roots.count);
}

static Tcl_Obj *run_solve(Call *call) {
    int root = option_node(call, "-root");
    bool forest = option_flag(call, "-forest", false);
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    Branching branching =
        solve_branching(call->scope, call->digraph, root, forest, method, &call->settings);

    Tcl_Obj *options = new_dict(call);
    put_node(call, options, "root", root);
    put_integer(options, "forest", forest);
    Tcl_Obj *result =
        new_result(call, options, status_of_branching(&branching), METHOD_NAMES[method]);
    put_branching(call, result, &branching);
    return result;
}

/* `roots` must list just the nodes without a parent. Returns how many there are. */
static int verify_roots(Call *call, const Checker *checker, Tcl_Obj *result, const int *parent) {
    IntList roots = claimed_nodes(call, claim(call, result, "roots"), "roots");
    bool *listed = NEW_ZEROED(call->scope, bool, call->digraph->n);
    for (int i = 0; i < roots.count; i++) {
        int v = roots.at[i];
        if (listed[v] || parent[v] != NONE)
            REFUSE(checker, "the root \"%.200s\" %s", checker_name(checker, v),
                   listed[v] ? "is listed twice" : "has a parent");
        listed[v] = true;
    }
    for (int v = 0; v < call->digraph->n; v++)
        if (parent[v] == NONE && !listed[v])
            REFUSE(checker, "\"%.200s\" is neither a root nor in the tree",
                   checker_name(checker, v));
    return roots.count;
}

Verdict verify_solve(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    Tcl_Obj *options = claim(call, result, "options");
    int root = claim_node(call, options, "root");
    bool forest = claim_flag(call, options, "forest");
    if (claim_is(call, result, "status", "none")) {
        if (!check_no_branching(&checker, root, forest))
            REFUSE(&checker, "the status is none, but the graph has such a branching");
        return VERDICT_NONE;
    }
    int *parent = claimed_tree(call, claim(call, result, "tree"));
    int trees = verify_roots(call, &checker, result, parent);
    int leaves = check_forest(&checker, false, root, parent);
    if (trees == 0 || (trees > 1 && !forest))
        REFUSE(&checker, "an out-branching has one root, and this has %d", trees);
    claim_equals(call, result, "leaves", leaves);
    claim_equals(call, result, "internal", call->digraph->n - leaves);
    const Certificate *certificate = claim_certificate(call, result);
    int proven = certificate ? check_certificate(&checker, false, root, certificate) : 0;
    return claim_verdict(call, result, leaves, MAX(proven, trees));
}

static Tcl_Obj *run_verify(Call *call) {
    static const char *const verdicts[] = {"unknown", "none", "feasible", "optimal"};
    const char *problem = Tcl_GetString(claim(call, call->args[1], "problem"));
    const Command *command = find_command(problem);
    if (!command || !command->verify)
        scope_fail(call->scope, STATUS_INVALID, "the result is of the unknown problem \"%.100s\"",
                   problem);
    if (command->takes_graph)
        call_borrow_graph(call, call->args[0]);
    return Tcl_NewStringObj(verdicts[command->verify(call, call->args[1])], -1);
}

const Command SOLVE_COMMANDS[] = {{"roots", "graph", 1, true, {NULL}, run_roots, NULL},
                                  {"solve",
                                   "graph",
                                   1,
                                   true,
                                   {"-root", "-forest", "-method", SOLVER_OPTIONS},
                                   run_solve,
                                   verify_solve},
                                  {"verify", "graph result", 2, false, {NULL}, run_verify, NULL},
                                  {0}};
