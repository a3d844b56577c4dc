#include "tcl/problem_commands.h"

#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"

// clang-format off
const Command PROBLEM_COMMANDS[] = {
    {"crosscheck", "graph", 1, true, {"-methods", "-root", "-forest", "-against", SOLVER_OPTIONS},
     run_crosscheck, verify_crosscheck},
    {"decide", "graph question k", 3, true, {"-root", "-method", SOLVER_OPTIONS},
     run_decide, verify_decide},
    {"indexes", "columnSets", 1, false, {"-table", SOLVER_OPTIONS},
     run_indexes, verify_indexes},
    {"model", "graph", 1, true, {"-root", "-forest", "-format"},
     run_model, NULL},
    {"outtree", "graph", 1, true, {"-root", "-method", SOLVER_OPTIONS},
     run_outtree, verify_outtree},
    {"pathcover", "graph", 1, true, {"-mode", "-method", SOLVER_OPTIONS},
     run_pathcover, verify_pathcover},
    {"spantree", "graph", 1, true, {"-method", SOLVER_OPTIONS},
     run_spantree, verify_spantree},
    {0}};
// clang-format on

int claim_choice(Call *call, Tcl_Obj *dict, const char *key, const char *const *choices) {
    for (int i = 0; choices[i]; i++)
        if (claim_is(call, dict, key, choices[i]))
            return i;
    scope_fail(call->scope, STATUS_INVALID, "the result has the unknown %s \"%.100s\"", key,
               Tcl_GetString(claim(call, dict, key)));
}

int claim_leaves_bound(Call *call, Tcl_Obj *result, bool paths, int root) {
    const Digraph *graph = call->digraph;
    Checker checker = call_checker(call);
    const Certificate *certificate = claim_certificate(call, result);
    int proven = certificate ? check_certificate(&checker, paths, root, certificate) : 0, sinks = 0;
    for (int v = 0; v < graph->n; v++)
        sinks += out_degree(graph, v) == 0;
    return MAX(proven, MAX(sinks, graph->n > 0));
}
