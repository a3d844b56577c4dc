/* The command hampath. */
#include "problems/path/hampath.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"
#include "tcl/result.h"

static Tcl_Obj *run_hampath(Call *call) {
    static const char *const statuses[] = {
        [OUTCOME_UNKNOWN] = "unknown", [OUTCOME_FOUND] = "optimal", [OUTCOME_NONE] = "none"};
    TourQuestion question = {option_node(call, "-from"), option_node(call, "-to"),
                             option_flag(call, "-cycle", false)};
    Checker checker = call_checker(call);
    Hampath hampath = solve_hampath(&checker, &question, &call->settings);
    Tcl_Obj *options = new_dict(call);
    put_node(call, options, "from", question.from);
    put_node(call, options, "to", question.to);
    put_integer(options, "cycle", question.cycle);
    Tcl_Obj *result = new_result(call, options, statuses[hampath.outcome], hampath.method);
    put(result, "path", new_names(call, hampath.path, hampath.path ? call->digraph->n : 0));
    if (hampath.reason)
        put_text(result, "reason", hampath.reason);
    if (hampath.witness.count > 0) {
        put_text(result, "obstacle", OBSTACLE_NAMES[hampath.obstacle]);
        put(result, "witness", new_names(call, hampath.witness.at, hampath.witness.count));
    }
    return result;
}

static Verdict verify_absence(Call *call, const Checker *checker, const TourQuestion *question,
                              Tcl_Obj *result) {
    if (check_tour_is_void(checker, question))
        return VERDICT_NONE;
    if (!claim_optional(call, result, "obstacle"))
        return VERDICT_UNKNOWN;
    IntList witness = claimed_nodes(call, claim(call, result, "witness"), "witness");
    for (int obstacle = 0; OBSTACLE_NAMES[obstacle]; obstacle++)
        if (claim_is(call, result, "obstacle", OBSTACLE_NAMES[obstacle])) {
            check_obstacle(checker, question, (Obstacle)obstacle, witness.at, witness.count);
            return VERDICT_NONE;
        }
    REFUSE(checker,
           "unknown obstacle \"%.100s\": expected unreachable, separator, bottleneck or "
           "deadends",
           Tcl_GetString(claim(call, result, "obstacle")));
}

static Verdict verify_hampath(Call *call, Tcl_Obj *result) {
    Checker checker = call_checker(call);
    Tcl_Obj *options = claim(call, result, "options");
    TourQuestion question = {claim_node(call, options, "from"), claim_node(call, options, "to"),
                             claim_flag(call, options, "cycle")};
    if (claim_is(call, result, "status", "optimal")) {
        IntList path = claimed_nodes(call, claim(call, result, "path"), "path");
        check_tour(&checker, &question, path.at, path.count);
        return VERDICT_OPTIMAL;
    }
    bool none = claim_is(call, result, "status", "none");
    const char *status = Tcl_GetString(claim(call, result, "status"));
    if (!none && !claim_is(call, result, "status", "unknown"))
        REFUSE(&checker, "bad status \"%.100s\": expected optimal, none or unknown", status);
    Tcl_Obj *path = claim_optional(call, result, "path");
    if (path && claimed_nodes(call, path, "path").count > 0)
        REFUSE(&checker, "the status is %s, but the result holds a path", status);
    return none ? verify_absence(call, &checker, &question, result) : VERDICT_UNKNOWN;
}

const Command HAMPATH_COMMANDS[] = {{"hampath",
                                     "graph",
                                     1,
                                     true,
                                     {"-from", "-to", "-cycle", SOLVER_OPTIONS},
                                     run_hampath,
                                     verify_hampath},
                                    {0}};
