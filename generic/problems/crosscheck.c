#include "problems/crosscheck.h"

#include "graph/components.h"
#include "io/text/scan.h"
#include "model/finishing.h"
#include "problems/comparison.h"
#include "problems/cost/cost_values.h"
#include "problems/request/answer.h"
#include "problems/request/certify.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"
#include "problems/table.h"

/* What it takes to make and check a result, however little time its method gets. */
enum { PASSES_FOR_A_RESULT = 8 };

bool can_crosscheck(const Problem *problem) {
    return problem->methods;
}

static Comparison new_comparison(Request *question) {
    return (Comparison){question, {.scope = question->scope}, .fault = {.scope = question->scope}};
}

static bool is_acyclic(const Request *request) {
    Scope *scratch = scope_open(request->scope);
    int components = strong_components(scratch, request->graph).count;
    scope_close(scratch);
    return components == request->graph->n;
}

static IntList chosen_methods(const Request *request, const Request *question) {
    const char *usual =
        has_cost_question(question) ? "auto ilp" : question->signature->problem->methods;
    IntList methods = {.scope = request->scope};
    Value given = option_value(request, "methods");
    for (Method method = 0; METHOD_NAMES[method] && !value_exists(given); method++)
        if ((span_in(span_of(METHOD_NAMES[method]), usual) ||
             (method == METHOD_AUTO && request->settings.certify)) &&
            (method != METHOD_DAG || is_acyclic(request)))
            PUSH(&methods, method);
    unsigned taken = 0;
    for (int i = 0; i < given.count; i++) {
        if (!(taken >> given.integers[i] & 1U))
            PUSH(&methods, (int)given.integers[i]);
        taken |= 1U << given.integers[i];
    }
    if (methods.count == 0)
        scope_fail(request->scope, STATUS_USAGE,
                   "-methods is empty: name at least one, such as ilp");
    bool any_certifies = false;
    for (int i = 0; i < methods.count; i++)
        any_certifies |= method_certifies((Method)methods.at[i]);
    if (request->settings.certify && !any_certifies)
        require_method_certifies(request->scope, (Method)methods.at[0]);
    return methods;
}

/* An equal share of the time that is left. Time for the last result is kept already. */
static double share_of_time(const Request *request, int sharers) {
    if (scope_stopped(request->scope))
        return 0;
    double kept = (sharers - 1) * PASSES_FOR_A_RESULT * pass_seconds(request->graph);
    return (scope_seconds_left(request->scope) - kept) / sharers;
}

/* The scope of the turn stays open, as the result lies in it. */
static Value run_method(const Request *question, Method method, double seconds) {
    Request turn = request_like(question, scope_open(question->scope), question->signature);
    scope_limit_seconds(turn.scope, seconds);
    memcpy(turn.values, question->values, sizeof turn.values);
    request_set(&turn, "method", text_value(METHOD_NAMES[method]));
    request_set(&turn, "certify",
                boolean_value(question->settings.certify && method_certifies(method)));
    return request_run(&turn);
}

static Value renamed(Scope *scope, Value result, Method method) {
    Values copy = dict_copy(scope, result);
    put_text(&copy, "method", METHOD_NAMES[method]);
    put(&copy, "seconds", (Value){VALUE_REAL, .real = 0});
    return dict_value(&copy);
}

/* With no time at all, every method gives the same first solution. But dag must refuse a cycle. */
static void run_methods(Comparison *comparison, const IntList *methods, Values *results) {
    Request *question = comparison->question;
    Value unimproved = {0};
    for (int i = 0; i < methods->count; i++) {
        Method method = (Method)methods->at[i];
        double seconds = share_of_time(question, methods->count - i);
        Value result = seconds <= 0 && value_exists(unimproved) && method != METHOD_DAG
                           ? renamed(question->scope, unimproved, method)
                           : run_method(question, method, seconds);
        unimproved = seconds <= 0 ? result : unimproved;
        /* A solver has checked its solution already. What time allows is the certificate. */
        comparison_add(comparison, METHOD_NAMES[method], result,
                       question->settings.certify ||
                           (seconds > 0 && !scope_stopped(question->scope)));
        put(results, METHOD_NAMES[method], result);
    }
}

/* Only ilp shares no translation, reduction or engine with the others. */
static Value independence(Scope *scope, const IntList *methods) {
    Values dict = {.scope = scope};
    for (int i = 0; i < methods->count; i++) {
        Values others = {.scope = scope};
        for (int j = 0; j < methods->count; j++)
            if ((methods->at[i] == METHOD_ILP) != (methods->at[j] == METHOD_ILP))
                PUSH(&others, text_value(METHOD_NAMES[methods->at[j]]));
        put(&dict, METHOD_NAMES[methods->at[i]], list_value(&others));
    }
    return dict_value(&dict);
}

static Value reason_for_none(const Values *results) {
    Value reason = {0};
    for (int i = 1; i < results->count && !value_exists(reason); i += 2)
        if (results->at[i].kind == VALUE_DICT)
            reason = member_of(results->at[i], "reason");
    return reason;
}

static Value run_crosscheck(Request *request) {
    Request question = wrapped_request(request, can_crosscheck);
    const Problem *problem = question.signature->problem;
    Comparison comparison = new_comparison(&question);
    IntList methods = chosen_methods(request, &question);
    Values results = {.scope = request->scope}, options = recorded_options(&question);
    Value given = option_value(request, "against");
    if (value_exists(given)) {
        if (!answers_question(&comparison, given))
            scope_fail(request->scope, STATUS_USAGE,
                       "-against needs a result of %s with the same options", problem->name);
        comparison_add(&comparison, "given", given, true);
        put(&results, "given", given);
    }
    run_methods(&comparison, &methods, &results);
    Verdict status = comparison_status(&comparison);
    if (request->settings.certify)
        status = MIN(status, comparison.verdict);
    Values result = new_result(request, status, "crosscheck");
    if (strcmp(problem->name, find_option("", span_of("problem"))->fallback) != 0)
        put_text(&options, "problem", problem->name);
    put(&result, "options", dict_value(&options));
    put(&result, "agree", boolean_value(comparison.fault.count == 0));
    put(&result, "results", dict_value(&results));
    put(&result, "independent", independence(request->scope, &methods));
    put(&result, "reason",
        status == VERDICT_NONE ? reason_for_none(&results) : text_value(comparison.fault.at));
    return dict_value(&result);
}

static Verdict verify_crosscheck(Request *request, Value result) {
    Value name = claim_optional(request, claim(request, result, "options"), "problem");
    const Signature *signature = find_problem(value_exists(name) ? shown(request, name) : "solve");
    if (!signature || !can_crosscheck(signature->problem))
        INVALID(request, "the result is of the unknown problem \"%.100s\"", shown(request, name));
    Request question = request_like(request, request->scope, signature);
    request_read_question(&question, result);
    Comparison comparison = new_comparison(&question);
    Items items = claimed_list(request, claim(request, result, "results"), "results");
    if (items.count % 2 != 0)
        INVALID(request, "\"results\" is no dict");
    for (int i = 0; i < items.count; i += 2)
        comparison_add(&comparison, shown(request, item_at(&items, i)), item_at(&items, i + 1),
                       true);
    if (comparison.fault.count > 0)
        INVALID(request, "%s", comparison.fault.at);
    return comparison.verdict;
}

const Problem CROSSCHECK = {
    .name = "crosscheck",
    .arguments = "graph",
    .options = "problem methods against",
    .searches = true,
    .wraps = true,
    KEYS({"agree", SHAPE_BOOLEAN}, {"results", SHAPE_RESULTS}, {"independent", SHAPE_RECORD}),
    .run = run_crosscheck,
    .verify = verify_crosscheck,
    .purpose = "Solves by several methods and compares them",
    .example = "dict get [minlob::crosscheck $g] agree",
    .shell_example = "graph.txt --methods dp,ilp"};
