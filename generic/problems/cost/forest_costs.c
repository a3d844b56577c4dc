/* Costs and required arcs for solve and pathcover. */
#include "check/proof/rules.h"
#include "problems/cost/cost_problems.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/tree/tree_values.h"

static Instance instance_for(Request *request, const CostQuestion *question, bool paths) {
    if (option_int(request, "mode") > 0)
        scope_fail(request->scope, STATUS_USAGE,
                   "-cheapest, -leafcost and -use are for disjoint paths only");
    return (Instance){.graph = request->graph,
                      .paths = paths,
                      .root = option_int(request, "root"),
                      .rules = required_rules(request, question, request->graph, false),
                      .costs = question->goal == GOAL_LEAVES ? NULL : &question->costs};
}

static void put_paths(const Request *request, Values *result, const Branching *answer) {
    const Solution *solution = &answer->solution;
    put_integer(result, "count", solution->leaves);
    put_text(result, "reason", answer->absent);
    if (answer->absent)
        return;
    int count;
    Groups paths = forest_paths(request->scope, solution->parent, request->graph->n, &count);
    put_integer(result, "bound", solution->bound);
    put(result, "paths", groups_value(paths, count));
    put(result, "certificate", certificate_value(request->scope, solution->certificate));
}

Value run_forest_costs(Request *request, bool paths) {
    CostQuestion question = read_cost_question(request);
    Instance instance = instance_for(request, &question, paths);
    Branching answer = solve_for_goal(request->scope, &instance, option_flag(request, "forest"),
                                      question.goal, option_method(request), &request->settings);
    Values result = new_result(
        request, answer.absent ? VERDICT_NONE : status_with_cost(&question, &answer.solution),
        NULL);
    (paths ? put_paths : put_branching)(request, &result, &answer);
    if (!answer.absent)
        put_cost(request, &result, &question, &answer.solution);
    return dict_value(&result);
}

/* Returns the solution, and the bound on its leaves that needs no certificate. */
static const int *claim_parents(Request *request, Value result, const Instance *instance,
                                int *bound) {
    if (!instance->paths) {
        claim_forest(request, result, instance->root, option_flag(request, "forest"), bound);
        return claimed_tree(request, claim(request, result, "tree"));
    }
    int count = claim_disjoint_paths(request, result),
        *parent = ints_filled(request->scope, request->graph->n, NONE);
    Groups paths = claim_groups(request, result, "paths", &count);
    for (int p = 0; p < count; p++)
        for (int i = paths.start[p] + 1; i < paths.start[p + 1]; i++)
            parent[paths.items[i]] = paths.items[i - 1];
    Checker allowed = request_checker(request);
    if (instance->rules)
        allowed.graph = check_allowed_arcs(&allowed, instance);
    *bound = check_evident_leaves(&allowed);
    return parent;
}

Verdict verify_forest_costs(Request *request, Value result, bool paths) {
    CostQuestion question = read_cost_question(request);
    Instance instance = instance_for(request, &question, paths), costless = instance;
    Checker checker = request_checker(request);
    if (claim_is(request, result, "status", "none")) {
        if ((paths ||
             !check_no_branching(&checker, instance.root, option_flag(request, "forest"))) &&
            !check_rules_conflict(&checker, &instance))
            REFUSE(&checker, "the status is none, but the graph has such a solution");
        return VERDICT_NONE;
    }
    int bound;
    Objective value =
        check_feasible(&checker, &instance, claim_parents(request, result, &instance, &bound));
    costless.costs = NULL;
    Proven proven =
        check_proof(&checker, &costless, claim_certificate(request, result, "certificate"));
    Solution checked = {
        .leaves = value.leaves, .bound = MAX(bound, proven.leaves), .cost = value.cost};
    if (question.goal == GOAL_CHEAPEST)
        question.costs.most_leaves = value.leaves;
    if (instance.costs)
        checked.cost_bound = claim_cost_bound(request, result, "costcertificate", &instance, 0);
    return claim_cost_verdict(request, result, &question, &checked);
}
