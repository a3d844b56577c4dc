/* The commands solve and roots. */
#include "problems/cost/cost_problems.h"
#include "problems/ilp/ilp_method.h"
#include "problems/tree/tree_values.h"

static Value run_solve(Request *request) {
    if (has_cost_question(request))
        return run_forest_costs(request, false);
    Branching branching =
        solve_branching(request->scope, request->graph, option_int(request, "root"),
                        option_flag(request, "forest"), option_method(request), &request->settings);
    Values result = new_result(request, status_of_branching(&branching), NULL);
    put_branching(request, &result, &branching);
    return dict_value(&result);
}

static Verdict verify_solve(Request *request, Value result) {
    return has_cost_question(request) ? verify_forest_costs(request, result, false)
                                      : verify_branching(request, result);
}

const Problem SOLVE = {.name = "solve",
                       .arguments = "graph",
                       .options = "root forest cheapest leafcost use method",
                       .searches = true,
                       KEYS(COST_KEYS, BRANCHING_KEYS),
                       .run = run_solve,
                       .verify = verify_solve,
                       .objective = "leaves",
                       .methods = "dag fpt dp ilp",
                       WITH_ILP,
                       .purpose = "A spanning out-tree with the fewest leaves",
                       .example = "dict get [minlob::solve $g -timelimit 10] tree",
                       .shell_example = "graph.txt --forest --timelimit 10"};

static Value run_roots(Request *request) {
    Components components = strong_components(request->scope, request->graph);
    IntList roots = {.scope = request->scope};
    for (int v = 0; v < request->graph->n && components.source_count == 1; v++)
        if (components.is_source[components.of[v]])
            PUSH(&roots, v);
    return nodes_value(roots.at, roots.count);
}

const Problem ROOTS = {.name = "roots",
                       .arguments = "graph",
                       .run = run_roots,
                       .purpose = "The nodes that reach all others",
                       .example = "minlob::roots $g"};
