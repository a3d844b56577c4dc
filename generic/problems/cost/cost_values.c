#include "problems/cost/cost_values.h"

#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "store/weights.h"

bool has_cost_question(const Request *request) {
    return option_flag(request, "cheapest") || option_given(request, "leafcost") ||
           option_value(request, "use").count > 0;
}

static void read_weights(Request *request, CostQuestion *question, Decimal price) {
    if (price.digits < 0)
        scope_fail(request->scope, STATUS_USAGE, "bad leaf cost \"%s\": must be 0 or more",
                   decimal_text(price).at);
    if (!request->store || !request->store->weighted)
        scope_fail(request->scope, STATUS_USAGE, "-%s needs a graph with weights",
                   question->goal == GOAL_CHEAPEST ? "cheapest" : "leafcost");
    Units units = graph_units(request->scope, request->store, price);
    question->costs = (Costs){units.arc, units.price, request->graph->n};
    question->scale = units.scale;
    question->rounded = units.rounded;
}

CostQuestion read_cost_question(Request *request) {
    Value price = option_value(request, "leafcost"), use = option_value(request, "use");
    bool cheapest = option_flag(request, "cheapest");
    if (cheapest && value_exists(price))
        scope_fail(request->scope, STATUS_USAGE,
                   "-cheapest and -leafcost ask different questions: give one of them");
    if (use.count % 2 != 0)
        scope_fail(request->scope, STATUS_USAGE,
                   "-use needs two nodes for each arc, and has %d in all", use.count);
    CostQuestion question = {.goal = cheapest              ? GOAL_CHEAPEST
                                     : value_exists(price) ? GOAL_LEAF_COST
                                                           : GOAL_LEAVES,
                             .required = {request->scope,
                                          ints_copy(request->scope, use.nodes, use.count),
                                          use.count, use.count}};
    if (question.goal != GOAL_LEAVES)
        read_weights(request, &question, cheapest ? (Decimal){0} : price.decimal);
    return question;
}

uint8_t *required_rules(Request *request, const CostQuestion *question, const Digraph *graph,
                        bool both_ways) {
    const IntList *ends = &question->required;
    uint8_t *rules = ends->count > 0 ? NEW_ZEROED(request->scope, uint8_t, graph->m) : NULL;
    for (int i = 0; i < ends->count; i += both_ways ? 1 : 2) {
        int tail = ends->at[i], head = ends->at[i ^ 1], arc = digraph_find_arc(graph, tail, head);
        if (arc == NONE)
            scope_fail(request->scope, STATUS_USAGE,
                       "-use names an arc from \"%.200s\" to \"%.200s\", which the graph lacks",
                       shown(request, node_value(tail)), shown(request, node_value(head)));
        rules[arc] = ARC_FORCED;
    }
    return rules;
}

Verdict status_with_cost(const CostQuestion *question, const Solution *solution) {
    bool has_fewest = question->goal == GOAL_LEAF_COST || solution->bound >= solution->leaves,
         is_cheapest = question->goal == GOAL_LEAVES || solution->cost_bound >= solution->cost;
    return has_fewest && is_cheapest ? VERDICT_OPTIMAL : VERDICT_FEASIBLE;
}

static Value cost_value(const CostQuestion *question, int64_t units) {
    return decimal_value(decimal_of_units(units, question->scale));
}

void put_cost(const Request *request, Values *result, const CostQuestion *question,
              const Solution *solution) {
    if (question->goal == GOAL_LEAVES)
        return;
    put(result, "cost", cost_value(question, solution->cost));
    put(result, "costbound", cost_value(question, solution->cost_bound));
    put(result, "costcertificate", certificate_value(request->scope, solution->cost_certificate));
    if (question->rounded) {
        Values warnings = {.scope = request->scope};
        PUSH(&warnings, text_value(rounding_warning(request->scope, question->scale)));
        put(result, "warnings", list_value(&warnings));
    }
}

int64_t claim_cost_bound(Request *request, Value result, const char *key, const Instance *instance,
                         int64_t offset) {
    Checker checker = request_checker(request);
    int64_t bound = check_proof(&checker, instance, claim_certificate(request, result, key)).cost;
    return bound == INT64_MIN || __builtin_add_overflow(bound, offset, &bound) ? INT64_MIN : bound;
}

/* Returns the claimed bound, as far as it matters: the cost itself, or less. */
static int64_t claim_cost(Request *request, Value result, const CostQuestion *question,
                          int64_t units) {
    Decimal actual = decimal_of_units(units, question->scale),
            cost = claimed_decimal(request, claim(request, result, "cost"), "cost"),
            bound = claimed_decimal(request, claim(request, result, "costbound"), "costbound");
    if (decimal_less(cost, actual) || decimal_less(actual, cost))
        INVALID(request, "\"cost\" is %s, but the solution costs %s", decimal_text(cost).at,
                decimal_text(actual).at);
    if (decimal_less(actual, bound))
        INVALID(request, "the bound %s is above the solution's cost %s", decimal_text(bound).at,
                decimal_text(actual).at);
    return units - decimal_less(bound, actual);
}

Verdict claim_cost_verdict(Request *request, Value result, const CostQuestion *question,
                           const Solution *checked) {
    if (question->goal == GOAL_LEAVES)
        return claim_verdict(request, result, checked->leaves, checked->bound);
    Solution claimed = *checked;
    claimed.cost_bound = claim_cost(request, result, question, checked->cost);
    if (request->signature->problem->objective) {
        claimed.bound = claim_count(request, result, "bound");
        if (claimed.bound > checked->leaves)
            INVALID(request, "the bound %d is above the solution's value %d", claimed.bound,
                    checked->leaves);
        put_integer(&request->proven, "bound", MIN(checked->bound, checked->leaves));
    }
    const char *status = VERDICT_NAMES[status_with_cost(question, &claimed)];
    if (!claim_is(request, result, "status", status))
        INVALID(request, "the status must be %s with this cost and these bounds", status);
    if (checked->cost_bound > INT64_MIN)
        put(&request->proven, "costbound", cost_value(question, checked->cost_bound));
    return status_with_cost(question, checked);
}
