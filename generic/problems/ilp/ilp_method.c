#include "problems/ilp/ilp_method.h"

#include "engines/ilp/ilp.h"
#include "problems/cost/cost_values.h"
#include "problems/request/answer.h"
#include "problems/request/certificate_value.h"
#include "problems/request/certify.h"
#include "problems/request/result.h"
#include "problems/tree/tree_values.h"

static const struct {
    const char *name;
    IlpProblem problem;
} PROGRAMS[] = {{"solve", ILP_BRANCHING}, {"pathcover", ILP_PATHS},
                {"outtree", ILP_OUTTREE}, {"spantree", ILP_SPANTREE},
                {"hampath", ILP_HAMPATH}, {"longestpath", ILP_LONGEST_PATH}};

static IlpProblem problem_of(const Request *request) {
    int mode = option_int(request, "mode"), row = 0;
    if (mode == COVER_WALKS && option_int(request, "cover") == 1)
        return ILP_ARC_WALKS;
    if (mode == COVER_WALKS || mode == COVER_CHAINS)
        return mode == COVER_WALKS ? ILP_WALKS : ILP_CHAINS;
    while (strcmp(PROGRAMS[row].name, request->signature->problem->name) != 0)
        row++;
    return PROGRAMS[row].problem;
}

/* What every method answers when it has no time at all. */
static Value first_result(const Request *request) {
    Request hasty = *request;
    hasty.scope = scope_open(request->scope);
    scope_limit_seconds(hasty.scope, 0);
    request_set(&hasty, "method", text_value(METHOD_NAMES[METHOD_AUTO]));
    Values result = dict_copy(request->scope, request->signature->problem->run(&hasty));
    put_text(&result, "method", METHOD_NAMES[METHOD_ILP]);
    return dict_value(&result);
}

/* A problem refuses the options that do not go together when it runs. */
static void require_valid_options(const Request *request) {
    Request trial = *request;
    trial.scope = scope_open(request->scope);
    trial.scope->muted = true;
    (void)first_result(&trial);
    scope_close(trial.scope);
}

/* A required edge of a spanning tree may be named against the direction of its arc. */
static const uint8_t *rules_of(Request *request, IlpProblem problem, const CostQuestion *costs) {
    int *ends = costs->required.at;
    for (int i = 0; problem == ILP_SPANTREE && i < costs->required.count; i += 2)
        if (digraph_has_arc(request->graph, ends[i + 1], ends[i])) {
            int head = ends[i];
            ends[i] = ends[i + 1];
            ends[i + 1] = head;
        }
    return required_rules(request, costs, request->graph, false);
}

static IlpQuestion question_of(Request *request, const CostQuestion *costs) {
    IlpProblem problem = problem_of(request);
    return (IlpQuestion){.problem = problem,
                         .graph = request->graph,
                         .from =
                             option_int(request, option_given(request, "root") ? "root" : "from"),
                         .to = option_int(request, "to"),
                         .forest = option_flag(request, "forest"),
                         .cycle = option_flag(request, "cycle"),
                         .rules = rules_of(request, problem, costs),
                         .weights = costs->costs.arc,
                         .is_leaf_priced = costs->goal == GOAL_LEAF_COST,
                         .leaf_price = costs->costs.leaf,
                         .scale = costs->scale};
}

const char *write_ilp(Request *request, const char *const *names, int format) {
    require_valid_options(request);
    CostQuestion costs = read_cost_question(request);
    IlpQuestion question = question_of(request, &costs);
    return ilp_text(request->scope, &question, names, (ModelFormat)format);
}

static void put_solution(const Request *request, Values *result, IlpProblem problem,
                         const IlpAnswer *answer) {
    Solution forest = {.parent = answer->parent, .leaves = answer->value, .bound = answer->bound};
    switch (problem) {
    case ILP_BRANCHING:
        put_branching(request, result, &(Branching){.solution = forest});
        return;
    case ILP_SPANTREE:
        put_spantree(
            request, result,
            &(Spantree){.edges = forest_arcs(request->scope, answer->parent, request->graph->n),
                        .leaves = answer->value,
                        .bound = answer->bound});
        return;
    case ILP_OUTTREE:
        put_integer(result, "internal", answer->value);
        put(result, "roots", nodes_value(ints_copy(request->scope, &answer->root, 1), 1));
        put(result, "tree", tree_value(answer->parent, request->graph->n));
        break;
    case ILP_LONGEST_PATH:
    case ILP_HAMPATH:
        if (problem == ILP_LONGEST_PATH)
            put_integer(result, "length", answer->value);
        put(result, "path", nodes_value(answer->paths.items, answer->paths.start[1]));
        break;
    default:
        put_integer(result, "count", answer->value);
        put(result, "paths", groups_value(answer->paths, answer->path_count));
        if (problem == ILP_WALKS || problem == ILP_CHAINS || problem == ILP_ARC_WALKS)
            put(result, "antichain", nodes_value(NULL, 0));
    }
    if (problem != ILP_HAMPATH) {
        put_integer(result, "bound", answer->bound);
        put(result, "certificate", certificate_value(request->scope, NULL));
    }
}

static Value found_result(const Request *request, IlpProblem problem, const CostQuestion *costs,
                          const IlpAnswer *answer) {
    Solution values = {.leaves = answer->value,
                       .bound = answer->bound,
                       .cost = answer->cost,
                       .cost_bound = answer->cost_bound};
    Verdict status = costs->goal == GOAL_LEAVES ? status_of(answer->value, answer->bound)
                                                : status_with_cost(costs, &values);
    Values result = new_result(request, status, NULL);
    put_solution(request, &result, problem, answer);
    put_cost(request, &result, costs, &values);
    (void)lower_to_proven(request, dict_value(&result)); /* for its check of the solution */
    return dict_value(&result);
}

static Value none_result(const Request *request, IlpProblem problem) {
    Values result = new_result(request, VERDICT_NONE, NULL);
    if (problem == ILP_HAMPATH || problem == ILP_LONGEST_PATH)
        put(&result, "path", nodes_value(NULL, 0));
    if (request->signature->problem->objective)
        put_integer(&result, request->signature->problem->objective, 0);
    put_text(&result, "reason", "the integer program has no solution");
    return dict_value(&result);
}

Value run_ilp(Request *request) {
    IlpProblem problem = problem_of(request);
    /* These two are instances as they stand, and have the smaller program of picks/. */
    if ((problem == ILP_BRANCHING || problem == ILP_PATHS) && !has_cost_question(request))
        return request->signature->problem->run(request);
    if (request->graph->n == 0)
        return first_result(request);
    require_valid_options(request);
    CostQuestion costs = read_cost_question(request);
    IlpQuestion question = question_of(request, &costs);
    IlpAnswer answer = ilp_answer(request->scope, &question, &request->settings);
    return answer.outcome == OUTCOME_FOUND  ? found_result(request, problem, &costs, &answer)
           : answer.outcome == OUTCOME_NONE ? none_result(request, problem)
                                            : first_result(request);
}
