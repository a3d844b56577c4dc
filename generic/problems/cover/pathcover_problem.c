/* The command pathcover. */
#include "check/arc_cover.h"
#include "check/covers.h"
#include "problems/cost/cost_problems.h"
#include "problems/cover/arc_cover.h"
#include "problems/cover/pathcover.h"
#include "problems/ilp/ilp_method.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/tree/tree_values.h"

static bool covers_arcs(Request *request) {
    bool is_asked = option_given(request, "cover") && option_int(request, "cover") == 1;
    if (is_asked && option_int(request, "mode") != COVER_WALKS)
        scope_fail(request->scope, STATUS_USAGE, "-cover arcs needs -mode walks");
    return is_asked;
}

static Value run_pathcover(Request *request) {
    bool of_arcs = covers_arcs(request);
    if (has_cost_question(request))
        return run_forest_costs(request, true);
    CoverMode mode = (CoverMode)option_int(request, "mode");
    PathCover cover = of_arcs ? solve_arc_cover(request->scope, request->graph, &request->settings)
                              : solve_pathcover(request->scope, request->graph, mode,
                                                option_method(request), &request->settings);
    Values result = new_result(request, status_of(cover.count, cover.bound),
                               mode == COVER_DISJOINT ? NULL : "flow");
    put_integer(&result, "count", cover.count);
    put_integer(&result, "bound", cover.bound);
    put(&result, "paths", groups_value(cover.paths, cover.count));
    put(&result, "certificate", certificate_value(request->scope, cover.certificate));
    if (mode != COVER_DISJOINT)
        put(&result, "antichain", nodes_value(cover.antichain.at, cover.antichain.count));
    return dict_value(&result);
}

static Verdict verify_shared_cover(Request *request, Value result, CoverMode mode) {
    Checker checker = request_checker(request);
    int count;
    Groups paths = claim_groups(request, result, "paths", &count);
    bool of_arcs = covers_arcs(request);
    if (of_arcs)
        check_arc_cover(&checker, paths, count);
    else if (mode == COVER_WALKS)
        check_walks(&checker, paths, count);
    else if (!check_chains(&checker, paths, count))
        return VERDICT_UNKNOWN;
    claim_equals(request, result, "count", count);
    IntList antichain =
        claimed_nodes(request, claim_optional(request, result, "antichain"), "antichain");
    (of_arcs ? check_arc_antichain : check_antichain)(&checker, &antichain);
    return claim_verdict(request, result, count, antichain.count / (of_arcs ? 2 : 1));
}

static Verdict verify_pathcover(Request *request, Value result) {
    if (has_cost_question(request))
        return verify_forest_costs(request, result, true);
    CoverMode mode = (CoverMode)option_int(request, "mode");
    if (covers_arcs(request) || mode != COVER_DISJOINT)
        return verify_shared_cover(request, result, mode);
    int count = claim_disjoint_paths(request, result);
    return claim_verdict(request, result, count, claim_leaves_bound(request, result, true, NONE));
}

const Problem PATHCOVER = {
    .name = "pathcover",
    .arguments = "graph",
    .options = "mode cover cheapest leafcost use method",
    .searches = true,
    KEYS(COST_KEYS, {"count", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER}, {"paths", SHAPE_GROUPS},
         {"certificate", SHAPE_RECORD}, {"antichain", SHAPE_NODES}),
    .run = run_pathcover,
    .verify = verify_pathcover,
    .objective = "count",
    .methods = "auto ilp",
    WITH_ILP,
    .purpose = "The fewest paths that cover all nodes, or walks that take all arcs",
    .example = "dict get [minlob::pathcover $g] paths",
    .shell_example = "trips.csv --json -o result.json"};
