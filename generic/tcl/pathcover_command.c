/* minlob::pathcover */
#include "check/covers.h"
#include "problems/cover/pathcover.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

/* By CoverMode. */
static const char *const MODE_NAMES[] = {"disjoint", "walks", "chains", NULL};

Tcl_Obj *run_pathcover(Call *call) {
    CoverMode mode = (CoverMode)option_choice(call, "-mode", MODE_NAMES);
    Method method = (Method)option_choice(call, "-method", METHOD_NAMES);
    PathCover cover = solve_pathcover(call->scope, call->digraph, mode, method, &call->settings);
    Tcl_Obj *options = new_dict(call);
    put_text(options, "mode", MODE_NAMES[mode]);
    Tcl_Obj *result = new_result(call, options, status_of(cover.count, cover.bound),
                                 mode == COVER_DISJOINT ? METHOD_NAMES[method] : "flow");
    put_integer(result, "count", cover.count);
    put_integer(result, "bound", cover.bound);
    put(result, "paths", new_name_groups(call, cover.paths, cover.count));
    put_certificate(call, result, cover.certificate);
    if (mode != COVER_DISJOINT)
        put(result, "antichain", new_names(call, cover.antichain.at, cover.antichain.count));
    return result;
}

int claim_disjoint_paths(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    int count;
    Groups paths = claimed_node_groups(call, claim(call, result, "paths"), "paths", &count);
    check_path_partition(&checker, paths, count);
    claim_equals(call, result, "count", count);
    return count;
}

static Verdict verify_shared_cover(Call *call, Tcl_Obj *result, CoverMode mode) {
    Checker checker = call_checker(call);
    int count;
    Groups paths = claimed_node_groups(call, claim(call, result, "paths"), "paths", &count);
    if (mode == COVER_WALKS)
        check_walks(&checker, paths, count);
    else if (!check_chains(&checker, paths, count))
        return VERDICT_UNKNOWN;
    claim_equals(call, result, "count", count);
    Tcl_Obj *names = claim_optional(call, result, "antichain");
    IntList antichain = names ? claimed_nodes(call, names, "antichain") : (IntList){0};
    check_antichain(&checker, &antichain);
    return claim_verdict(call, result, count, antichain.count);
}

Verdict verify_pathcover(Call *call, Tcl_Obj *result) {
    Tcl_Obj *options = claim(call, result, "options");
    if (claim_optional(call, options, "mode") && !claim_is(call, options, "mode", "disjoint"))
        return verify_shared_cover(call, result,
                                   (CoverMode)claim_choice(call, options, "mode", MODE_NAMES));
    int count = claim_disjoint_paths(call, result);
    return claim_verdict(call, result, count, claim_leaves_bound(call, result, true, NONE));
}
