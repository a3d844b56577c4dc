#include "problems/cost/goal.h"

#include "check/check.h"
#include "engines/auto/acyclic.h"
#include "engines/auto/driver.h"
#include "engines/auto/presolve/rules.h"
#include "graph/forest.h"

static const double SHARE_OF_FIRST_PHASE = 0.6;

typedef struct Phase {
    const Instance *whole;
    const PlainInstance *plain;
    Method method;
    Settings settings;
    Solution *best;
} Phase;

Scope *first_phase(Scope *scope) {
    Scope *phase = scope_open(scope);
    scope_limit_seconds(phase, SHARE_OF_FIRST_PHASE * scope_seconds_left(scope));
    return phase;
}

void require_cost_method(Scope *scope, Method method) {
    if (method == METHOD_FPT || method == METHOD_DP)
        scope_fail(scope, STATUS_USAGE,
                   "the method \"%s\" knows no costs: use auto, dag, ilp or heuristic",
                   METHOD_NAMES[method]);
}

static bool is_acyclic(const PlainInstance *plain) {
    return plain->components.count == plain->instance.graph->n;
}

/* These techniques move a root as they like, or argue that one can be moved. */
static Settings settings_for(const Instance *whole, const PlainInstance *plain, Settings settings) {
    if (whole->rules)
        settings.disabled |= (uint64_t)1 << TECHNIQUE_ANCHOR;
    if (plain->instance.group)
        settings.disabled |= (uint64_t)1 << TECHNIQUE_DP | (uint64_t)1 << TECHNIQUE_HAMILTON;
    return settings;
}

static void check_answer(Scope *scope, const Instance *instance, const Solution *best) {
    Checker checker = own_checker(scope, instance->graph);
    Objective value = check_feasible(&checker, instance, best->parent);
    REQUIRE(scope, value.leaves == best->leaves && best->bound <= best->leaves);
    REQUIRE(scope, value.cost == best->cost && best->cost_bound <= best->cost);
    scope_close(checker.scope);
}

static void run_cost_engine(Scope *scope, void *data) {
    const Phase *phase = data;
    const PlainInstance *plain = phase->plain;
    if (is_acyclic(plain))
        dag_solve_costs(scope, &plain->instance, &phase->settings, phase->best);
    else
        search_solve(scope, &plain->instance, &plain->components, &phase->settings,
                     phase->method != METHOD_HEURISTIC, phase->best);
}

static void run_cost_phase(Scope *scope, Phase phase) {
    const Instance *instance = &phase.plain->instance;
    Solution *best = phase.best,
             own = {.scope = best->scope,
                    .parent = ints_copy(scope, best->parent, instance->graph->n),
                    .leaves = best->leaves,
                    .bound = best->bound,
                    .cost = forest_cost(scope, instance, best->parent),
                    .cost_bound = INT64_MIN};
    best->cost = phase.whole->rules ? forest_cost(scope, phase.whole, best->parent) : own.cost;
    best->cost_bound = INT64_MIN;
    bound_cost_by_heads(instance, &phase.plain->components, &own);
    phase.best = &own;
    if (own.cost_bound < own.cost && !scope_stopped(scope))
        scope_attempt(scope, run_cost_engine, &phase);
    if (phase.whole->rules)
        enforce_rules(scope, phase.plain, own.parent);
    solution_offer_cheaper(scope, phase.whole, best, own.parent);
    repay_discounts(phase.plain, &own, best);
    if (phase.settings.certify && best->cost_certificate)
        best->cost_bound = best->cost_certified;
}

void lower_cost(Scope *scope, const Instance *instance, Method method, const Settings *settings,
                Solution *best) {
    PlainInstance plain = remove_rules(scope, instance, NULL);
    run_cost_phase(scope, (Phase){instance, &plain, method, *settings, best});
    check_answer(scope, instance, best);
}

/* With a price on leaves, any solution will do to start from. */
static Solution first_answer(Scope *scope, const Phase *phase, Goal goal) {
    const PlainInstance *plain = phase->plain;
    Instance instance = plain->instance;
    instance.costs = NULL;
    Solution best;
    if (goal == GOAL_LEAF_COST) {
        best = first_solution(scope, &instance, &plain->components);
    } else {
        if (phase->method != METHOD_AUTO && phase->method != METHOD_HEURISTIC)
            instance =
                (Instance){.graph = instance.graph, .paths = instance.paths, .root = instance.root};
        best = solve_instance_with(goal == GOAL_LEAVES || is_acyclic(plain) ? scope
                                                                            : first_phase(scope),
                                   &instance, &plain->components, phase->method, &phase->settings);
    }
    enforce_rules(scope, plain, best.parent);
    best.leaves = count_leaves(scope, best.parent, instance.graph->n);
    best.scope = scope;
    return best;
}

Branching solve_for_goal(Scope *scope, const Instance *instance, bool forest, Goal goal,
                         Method method, const Settings *settings) {
    const Digraph *graph = instance->graph;
    Components components = strong_components(scope, graph);
    require_method_applies(scope, graph, &components, method);
    if (goal != GOAL_LEAVES)
        require_cost_method(scope, method);
    Branching answer = {0};
    if (!instance->paths)
        answer = missing_branching(scope, graph, &components, instance->root, forest);
    if (answer.absent)
        return answer;
    Costs costs = goal == GOAL_LEAVES ? (Costs){0} : *instance->costs;
    Instance whole = *instance;
    whole.costs = goal == GOAL_LEAVES ? NULL : &costs;
    PlainInstance plain = remove_rules(scope, &whole, &components);
    if (plain.conflict)
        return (Branching){.absent = plain.conflict};
    Phase phase = {&whole, &plain, method, settings_for(&whole, &plain, *settings),
                   &answer.solution};
    answer.solution = first_answer(scope, &phase, goal);
    if (goal != GOAL_LEAVES) {
        Costs discounted = *plain.instance.costs;
        plain.instance.costs = &discounted;
        if (goal == GOAL_CHEAPEST)
            costs.most_leaves = discounted.most_leaves = answer.solution.leaves;
        run_cost_phase(scope, phase);
    }
    check_answer(scope, &whole, &answer.solution);
    return answer;
}
