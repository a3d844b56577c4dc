/* minlob::crosscheck */
#include "base/text.h"
#include "problems/finishing.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"
#include "tcl/problem_commands.h"
#include "tcl/result.h"

/* What some results say together. */
typedef struct Tally {
    Call *call;
    int root;
    bool forest;
    const char *finder, *prover; /* of the fewest leaves and of the highest bound */
    int leaves, bound;
    Verdict verdict; /* the strongest, which is the highest */
    Text fault;
} Tally;

/* A result to count: as a script has given it, or else as a method has just found it. */
typedef struct Entry {
    Tally *tally;
    const char *name;
    Tcl_Obj *result;
    const Branching *found;
} Entry;

static Tally new_tally(Call *call, int root, bool forest) {
    return (Tally){.call = call,
                   .root = root,
                   .forest = forest,
                   .leaves = INT_MAX,
                   .fault = {.scope = call->scope}};
}

static bool answers_question(const Tally *tally, Tcl_Obj *result) {
    Call *call = tally->call;
    Tcl_Obj *options = claim(call, result, "options");
    return claim_node(call, options, "root") == tally->root &&
           claim_flag(call, options, "forest") == tally->forest;
}

static void count_values(const Entry *entry, int leaves, int bound) {
    Tally *tally = entry->tally;
    if (leaves < tally->leaves) {
        tally->leaves = leaves;
        tally->finder = entry->name;
    }
    if (bound > tally->bound) {
        tally->bound = bound;
        tally->prover = entry->name;
    }
}

static void count_given(Scope *scope, void *data) {
    const Entry *entry = data;
    Tally *tally = entry->tally;
    if (!answers_question(tally, entry->result))
        scope_fail(scope, STATUS_INVALID, "it is for another root, or differs in -forest");
    Verdict verdict = verify_solve(tally->call, entry->result);
    tally->verdict = MAX(tally->verdict, verdict);
    if (verdict != VERDICT_NONE)
        count_values(entry, claim_count(tally->call, entry->result, "leaves"),
                     claim_count(tally->call, entry->result, "bound"));
}

/* Its forest has passed the check that verify makes, as every method's does. */
static void count_found(Scope *scope, void *data) {
    const Entry *entry = data;
    Tally *tally = entry->tally;
    Checker checker = call_checker(tally->call);
    const Solution *solution = &entry->found->solution;
    tally->verdict = MAX(tally->verdict, entry->found->absent ? VERDICT_NONE : VERDICT_FEASIBLE);
    if (entry->found->absent) {
        if (!check_no_branching(&checker, tally->root, tally->forest))
            REFUSE(&checker, "the status is none, but the graph has such a branching");
        return;
    }
    if (solution->certificate && !scope_stopped(scope))
        check_certificate(&checker, false, tally->root, solution->certificate);
    count_values(entry, solution->leaves, solution->bound);
}

static void add_entry(Entry entry) {
    Tally *tally = entry.tally;
    Scope *scope = tally->call->scope;
    Status status = scope_try(scope, entry.found ? count_found : count_given, &entry);
    if (status != STATUS_OK && status != STATUS_INVALID)
        scope_raise(scope, scope_failure(scope));
    if (tally->fault.count > 0)
        return;
    if (status == STATUS_INVALID)
        text_printf(&tally->fault, "the result \"%s\" is invalid: %s", entry.name,
                    scope_failure(scope)->message);
    else if (tally->bound > tally->leaves)
        text_printf(&tally->fault,
                    "\"%s\" gives the bound %d, but \"%s\" has a solution with only %d",
                    tally->prover, tally->bound, tally->finder, tally->leaves);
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
static Tcl_Obj *run_method(Tally *tally, const Components *components, Tcl_Obj *options,
                           Method method, double seconds) {
    Call *call = tally->call;
    Scope *turn = scope_open(call->scope);
    scope_limit_seconds(turn, seconds);
    double started = call_seconds(call);
    Branching branching = solve_branching_with(turn, call->digraph, components, tally->root,
                                               tally->forest, method, &call->settings);
    Tcl_Obj *result =
        new_result(call, options, status_of_branching(&branching), METHOD_NAMES[method]);
    put_text(result, "problem", "solve");
    put_seconds(result, call_seconds(call) - started);
    put_branching(call, result, &branching);
    add_entry((Entry){tally, METHOD_NAMES[method], NULL, &branching});
    scope_close(turn);
    return result;
}

/* With no time at all, every method gives the same first solution. */
static void run_methods(Tally *tally, const Components *components, Tcl_Obj *options,
                        const IntList *methods, Tcl_Obj *results) {
    Tcl_Obj *unimproved = NULL;
    for (int i = 0; i < methods->count; i++) {
        Method method = (Method)methods->at[i];
        require_method_applies(tally->call->scope, tally->call->digraph, components, method);
        double seconds = share_of_time(tally->call, methods->count - i);
        Tcl_Obj *result;
        if (seconds <= 0 && unimproved) {
            result = call_hold(tally->call, Tcl_DuplicateObj(unimproved));
            put_text(result, "method", METHOD_NAMES[method]);
            put_seconds(result, 0);
        } else {
            result = run_method(tally, components, options, method, seconds);
            unimproved = seconds <= 0 ? result : unimproved;
        }
        put(results, METHOD_NAMES[method], result);
    }
}

Tcl_Obj *run_crosscheck(Call *call) {
    Tally tally = new_tally(call, option_node(call, "-root"), option_flag(call, "-forest", false));
    Components components = strong_components(call->scope, call->digraph);
    IntList methods = chosen_methods(call, &components);
    Tcl_Obj *options = new_dict(call), *results = new_dict(call),
            *given = option_value(call, "-against");
    put_node(call, options, "root", tally.root);
    put_integer(options, "forest", tally.forest);
    if (given) {
        if (!claim_is(call, given, "problem", "solve") || !answers_question(&tally, given))
            scope_fail(call->scope, STATUS_USAGE,
                       "-against needs a result of solve with the same -root and -forest");
        add_entry((Entry){&tally, "given", given, NULL});
        put(results, "given", given);
    }
    run_methods(&tally, &components, options, &methods, results);
    bool agree = tally.fault.count == 0;
    const char *status = !agree                          ? "unknown"
                         : tally.verdict == VERDICT_NONE ? "none"
                                                         : status_of(tally.leaves, tally.bound);
    Tcl_Obj *result = new_result(call, options, status, "crosscheck");
    put_integer(result, "agree", agree);
    put(result, "results", results);
    if (!agree)
        put_text(result, "reason", tally.fault.at);
    else if (tally.verdict == VERDICT_NONE)
        put(result, "reason",
            claim(call, claim(call, results, METHOD_NAMES[methods.at[0]]), "reason"));
    return result;
}

Verdict verify_crosscheck(Call *call, Tcl_Obj *result) {
    Tcl_Obj *options = claim(call, result, "options");
    Tally tally =
        new_tally(call, claim_node(call, options, "root"), claim_flag(call, options, "forest"));
    int count;
    Tcl_Obj **items = claimed_list(call, claim(call, result, "results"), "results", &count);
    if (count % 2 != 0)
        scope_fail(call->scope, STATUS_INVALID, "\"results\" is no dict");
    for (int i = 0; i < count; i += 2)
        add_entry((Entry){&tally, Tcl_GetString(items[i]), items[i + 1], NULL});
    if (tally.fault.count > 0)
        scope_fail(call->scope, STATUS_INVALID, "%s", tally.fault.at);
    return tally.verdict;
}
