/* minlob::pathcover */
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

static const char *const MODE_NAMES[] = {"disjoint", NULL};

Tcl_Obj *run_pathcover(Call *call) {
    int mode = option_choice(call, "-mode", MODE_NAMES), count;
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    Instance instance = {call->digraph, true, NONE};
    Solution solution = solve_instance(call->scope, &instance, method, &call->settings);
    Groups paths = forest_paths(call->scope, solution.parent, call->digraph->n, &count);
    Tcl_Obj *options = new_dict(call);
    put_text(options, "mode", MODE_NAMES[mode]);
    Tcl_Obj *result =
        new_result(call, options, status_of(count, solution.bound), METHOD_NAMES[method]);
    put_integer(result, "count", count);
    put_integer(result, "bound", solution.bound);
    put(result, "paths", new_name_groups(call, paths, count));
    put_certificate(call, result, solution.certificate);
    return result;
}

Verdict verify_pathcover(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    int count;
    Groups paths = claimed_node_groups(call, claim(call, result, "paths"), "paths", &count);
    check_path_partition(&checker, paths, count);
    claim_equals(call, result, "count", count);
    const Certificate *certificate = claim_certificate(call, result);
    int proven = certificate ? check_certificate(&checker, true, NONE, certificate) : 0;
    return claim_verdict(call, result, count, MAX(proven, MIN(call->digraph->n, 1)));
}
