/* The command spantree. */
#include "check/spantree.h"
#include "problems/cost/cost_problems.h"
#include "problems/ilp/ilp_method.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"
#include "problems/tree/tree_values.h"

static Value run_spantree(Request *request) {
    if (has_cost_question(request))
        return run_spantree_costs(request);
    Spantree tree =
        solve_spantree(request->scope, request->graph, option_method(request), &request->settings);
    Values result =
        new_result(request, tree.absent ? VERDICT_NONE : status_of(tree.leaves, tree.bound), NULL);
    put_spantree(request, &result, &tree);
    return dict_value(&result);
}

static Verdict verify_spantree(Request *request, Value result) {
    if (has_cost_question(request))
        return verify_spantree_costs(request, result);
    Checker checker = request_checker(request);
    if (claim_is(request, result, "status", "none")) {
        if (!check_no_spanning_tree(&checker))
            REFUSE(&checker, "the status is none, but the graph is connected");
        return VERDICT_NONE;
    }
    Spantree tree = claim_spantree(request, result, &(IntList){0});
    return claim_verdict(request, result, tree.leaves, tree.bound);
}

const Problem SPANTREE = {.name = "spantree",
                          .arguments = "graph",
                          .options = "cheapest leafcost use method",
                          .searches = true,
                          KEYS(COST_KEYS, {"usecertificate", SHAPE_RECORD},
                               {"discount", SHAPE_NUMBER}, {"leaves", SHAPE_NUMBER},
                               {"internal", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER},
                               {"edges", SHAPE_NODES}, {"certificate", SHAPE_RECORD}),
                          .run = run_spantree,
                          .verify = verify_spantree,
                          .objective = "leaves",
                          .methods = "auto ilp",
                          WITH_ILP,
                          .purpose = "An undirected spanning tree with the fewest leaves",
                          .example = "dict get [minlob::spantree $g] edges",
                          .shell_example = "graph.txt"};
