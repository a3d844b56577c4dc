/* minlob::crosscheck */
#include "base/text.h"
#include "model/finishing.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

/* What some results say together. */
typedef struct Comparison {
    Call *call;
    int root;
    bool forest;
    const char *finder, *prover; /* of the fewest leaves and of the highest bound */
    int leaves, bound;
    Verdict verdict; /* the strongest, which is the highest */
    Text fault;
} Comparison;

/* A result to count: as a script has given it, or else as a method has just found it. */
typedef struct Entry {
    Comparison *comparison;
    const char *name;
    Tcl_Obj *result;
    const Branching *found;
} Entry;

static Comparison new_comparison(Call *call, int root, bool forest) {
    return (Comparison){.call = call,
                        .root = root,
                        .forest = forest,
                        .leaves = INT_MAX,
                        .fault = {.scope = call->scope}};
}

static bool answers_question(const Comparison *comparison, Tcl_Obj *result) {
    Call *call = comparison->call;
    Tcl_Obj *options = claim(call, result, "options");
    return claim_node(call, options, "root") == comparison->root &&
           claim_flag(call, options, "forest") == comparison->forest;
}

static void count_values(const Entry *entry, int leaves, int bound) {
    Comparison *comparison = entry->comparison;
    if (leaves < comparison->leaves) {
        comparison->leaves = leaves;
        comparison->finder = entry->name;
    }
    if (bound > comparison->bound) {
        comparison->bound = bound;
        comparison->prover = entry->name;
    }
}

static void count_given(Scope *scope, void *data) {
    const Entry *entry = data;
    Comparison *comparison = entry->comparison;
    if (!answers_question(comparison, entry->result))
        scope_fail(scope, STATUS_INVALID, "it is for another root, or differs in -forest");
    Verdict verdict = verify_solve(comparison->call, entry->result);
    comparison->verdict = MAX(comparison->verdict, verdict);
    if (verdict != VERDICT_NONE)
        count_values(entry, claim_count(comparison->call, entry->result, "leaves"),
                     claim_count(comparison->call, entry->result, "bound"));
}

/* Its forest has passed the check that verify makes, as every method's does. */
static void count_found(Scope *scope, void *data) {
    const Entry *entry = data;
    Comparison *comparison = entry->comparison;
    Checker checker = call_checker(comparison->call);
    const Solution *solution = &entry->found->solution;
    comparison->verdict =
        MAX(comparison->verdict, entry->found->absent ? VERDICT_NONE : VERDICT_FEASIBLE);
    if (entry->found->absent) {
        if (!check_no_branching(&checker, comparison->root, comparison->forest))
            REFUSE(&checker, "the status is none, but the graph has such a branching");
        return;
    }
    if (solution->certificate && !scope_stopped(scope))
        check_certificate(&checker, false, comparison->root, solution->certificate);
    count_values(entry, solution->leaves, solution->bound);
}

static void add_entry(Entry entry) {
    Comparison *comparison = entry.comparison;
    Scope *scope = comparison->call->scope;
    Status status = scope_try(scope, entry.found ? count_found : count_given, &entry);
    if (status != STATUS_OK && status != STATUS_INVALID)
        scope_raise(scope, scope_failure(scope));
    if (comparison->fault.count > 0)
        return;
    if (status == STATUS_INVALID)
        text_printf(&comparison->fault, "the result \"%s\" is invalid: %s", entry.name,
                    scope_failure(scope)->message);
    else if (comparison->bound > comparison->leaves)
        text_printf(&comparison->fault,
                    "\"%s\" gives the bound %d, but \"%s\" has a solution with only %d",
                    comparison->prover, comparison->bound, comparison->finder, comparison->leaves);
}

static IntList chosen_methods(Call *call, const Components *components) {
    IntList methods = {.scope = call->scope};
    Tcl_Obj *list = option_value(call, "-methods");
    if (!list) {
        if (components->count == call->digraph->n)
            PUSH(&methods, METHOD_DAG);
        for (int method = METHOD_FPT; method <= METHOD_ILP; method++)
            PUSH(&methods, method);
        return methods;
    }
    int count;
    Tcl_Obj **names = get_list(call, list, &count);
    unsigned taken = 0;
    for (int i = 0; i < count; i++) {
        int method = get_choice(call, names[i], "method", METHOD_NAMES);
        if (!(taken >> method & 1U))
            PUSH(&methods, method);
        taken |= 1U << method;
    }
    if (count == 0)
        scope_fail(call->scope, STATUS_USAGE, "-methods is empty: name at least one, such as ilp");
    return methods;
}

/* What it takes to make and check a result, however little time its method gets. */
enum { PASSES_FOR_A_RESULT = 8 };

/* An equal share of the time that is left. Time for the last result is kept already. */
static double share_of_time(Call *call, int sharers) {
    if (scope_stopped(call->scope))
        return 0;
    double kept = (sharers - 1) * PASSES_FOR_A_RESULT * pass_seconds(call->digraph);
    return (scope_seconds_left(call->scope) - kept) / sharers;
}

/* As minlob::solve. */
static Tcl_Obj *run_method(Comparison *comparison, const Components *components, Tcl_Obj *options,
                           Method method, double seconds) {
    Call *call = comparison->call;
    Scope *turn = scope_open(call->scope);
    scope_limit_seconds(turn, seconds);
    double started = call_seconds(call);
    Branching branching = solve_branching_with(turn, call->digraph, components, comparison->root,
                                               comparison->forest, method, &call->settings);
    Tcl_Obj *result =
        new_result(call, options, status_of_branching(&branching), METHOD_NAMES[method]);
    put_text(result, "problem", "solve");
    put_seconds(result, call_seconds(call) - started);
    put_branching(call, result, &branching);
    add_entry((Entry){comparison, METHOD_NAMES[method], NULL, &branching});
    scope_close(turn);
    return result;
}

/* With no time at all, every method gives the same first solution. */
static void run_methods(Comparison *comparison, const Components *components, Tcl_Obj *options,
                        const IntList *methods, Tcl_Obj *results) {
    Tcl_Obj *unimproved = NULL;
    for (int i = 0; i < methods->count; i++) {
        Method method = (Method)methods->at[i];
        require_method_applies(comparison->call->scope, comparison->call->digraph, components,
                               method);
        double seconds = share_of_time(comparison->call, methods->count - i);
        Tcl_Obj *result;
        if (seconds <= 0 && unimproved) {
            result = call_hold(comparison->call, Tcl_DuplicateObj(unimproved));
            put_text(result, "method", METHOD_NAMES[method]);
            put_seconds(result, 0);
        } else {
            result = run_method(comparison, components, options, method, seconds);
            unimproved = seconds <= 0 ? result : unimproved;
        }
        put(results, METHOD_NAMES[method], result);
    }
}

Tcl_Obj *run_crosscheck(Call *call) {
    Comparison comparison =
        new_comparison(call, option_node(call, "-root"), option_flag(call, "-forest", false));
    Components components = strong_components(call->scope, call->digraph);
    IntList methods = chosen_methods(call, &components);
    Tcl_Obj *options = new_dict(call), *results = new_dict(call),
            *given = option_value(call, "-against");
    put_node(call, options, "root", comparison.root);
    put_integer(options, "forest", comparison.forest);
    if (given) {
        if (!claim_is(call, given, "problem", "solve") || !answers_question(&comparison, given))
            scope_fail(call->scope, STATUS_USAGE,
                       "-against needs a result of solve with the same -root and -forest");
        add_entry((Entry){&comparison, "given", given, NULL});
        put(results, "given", given);
    }
    run_methods(&comparison, &components, options, &methods, results);
    bool agree = comparison.fault.count == 0;
    const char *status = !agree ? "unknown"
                         : comparison.verdict == VERDICT_NONE
                             ? "none"
                             : status_of(comparison.leaves, comparison.bound);
    Tcl_Obj *result = new_result(call, options, status, "crosscheck");
    put_integer(result, "agree", agree);
    put(result, "results", results);
    if (!agree)
        put_text(result, "reason", comparison.fault.at);
    else if (comparison.verdict == VERDICT_NONE)
        put(result, "reason",
            claim(call, claim(call, results, METHOD_NAMES[methods.at[0]]), "reason"));
    return result;
}

Verdict verify_crosscheck(Call *call, Tcl_Obj *result) {
    Tcl_Obj *options = claim(call, result, "options");
    Comparison comparison = new_comparison(call, claim_node(call, options, "root"),
                                           claim_flag(call, options, "forest"));
    int count;
    Tcl_Obj **items = claimed_list(call, claim(call, result, "results"), "results", &count);
    if (count % 2 != 0)
        scope_fail(call->scope, STATUS_INVALID, "\"results\" is no dict");
    for (int i = 0; i < count; i += 2)
        add_entry((Entry){&comparison, Tcl_GetString(items[i]), items[i + 1], NULL});
    if (comparison.fault.count > 0)
        scope_fail(call->scope, STATUS_INVALID, "%s", comparison.fault.at);
    return comparison.verdict;
}
