/* minlob::crosscheck. It compares results as minlob::verify reads them, whoever wrote them. */
#include "base/text.h"
#include "graph/components.h"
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

typedef struct Entry {
    Tally *tally;
    const char *name;
    Tcl_Obj *result;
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

static void count_entry(Scope *scope, void *data) {
    const Entry *entry = data;
    Tally *tally = entry->tally;
    if (!answers_question(tally, entry->result))
        scope_fail(scope, STATUS_INVALID, "it is for another root, or differs in -forest");
    Verdict verdict = verify_solve(tally->call, entry->result);
    tally->verdict = MAX(tally->verdict, verdict);
    if (verdict == VERDICT_NONE)
        return;
    int leaves = claim_count(tally->call, entry->result, "leaves"),
        bound = claim_count(tally->call, entry->result, "bound");
    if (leaves < tally->leaves) {
        tally->leaves = leaves;
        tally->finder = entry->name;
    }
    if (bound > tally->bound) {
        tally->bound = bound;
        tally->prover = entry->name;
    }
}

static void add_result(Tally *tally, const char *name, Tcl_Obj *result) {
    Scope *scope = tally->call->scope;
    Status status = scope_try(scope, count_entry, &(Entry){tally, name, result});
    if (status != STATUS_OK && status != STATUS_INVALID)
        scope_raise(scope, scope_failure(scope));
    if (tally->fault.count > 0)
        return;
    if (status == STATUS_INVALID)
        text_printf(&tally->fault, "the result \"%s\" is invalid: %s", name,
                    scope_failure(scope)->message);
    else if (tally->bound > tally->leaves)
        text_printf(&tally->fault,
                    "\"%s\" gives the bound %d, but \"%s\" has a solution with only %d",
                    tally->prover, tally->bound, tally->finder, tally->leaves);
}

static IntList chosen_methods(Call *call) {
    IntList methods = {.scope = call->scope};
    Tcl_Obj *list = option_value(call, "-methods");
    if (!list) {
        if (strong_components(call->scope, call->digraph).count == call->digraph->n)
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

/* An equal share of the time that is left, without what it takes to make and verify a result. */
static double share_of_time(Call *call, int sharers) {
    static const double SECONDS_PER_NODE = 1.5e-6;
    if (scope_stopped(call->scope))
        return 0;
    return scope_seconds_left(call->scope) / sharers - SECONDS_PER_NODE * call->digraph->n;
}

/* As minlob::solve. */
static Tcl_Obj *run_method(const Tally *tally, Tcl_Obj *options, Method method, double seconds) {
    Call *call = tally->call;
    Scope *turn = scope_open(call->scope);
    scope_limit_seconds(turn, seconds);
    double started = call_seconds(call);
    Branching branching =
        solve_branching(turn, call->digraph, tally->root, tally->forest, method, &call->settings);
    const char *status =
        branching.absent ? "none" : status_of(branching.solution.leaves, branching.solution.bound);
    Tcl_Obj *result = new_result(call, options, status, METHOD_NAMES[method]);
    put_text(result, "problem", "solve");
    put(result, "seconds",
        Tcl_NewDoubleObj((double)(int64_t)((call_seconds(call) - started) * 1e6) / 1e6));
    put_branching(call, result, &branching);
    scope_close(turn);
    return result;
}

/* With no time at all, these methods give the same first solution. */
static bool starts_alike(Method method) {
    return method == METHOD_FPT || method == METHOD_DP || method == METHOD_ILP;
}

static void run_methods(Tally *tally, Tcl_Obj *options, const IntList *methods, Tcl_Obj *results) {
    Tcl_Obj *unimproved = NULL;
    for (int i = 0; i < methods->count; i++) {
        Method method = (Method)methods->at[i];
        double seconds = share_of_time(tally->call, methods->count - i);
        bool is_idle = seconds <= 0 && starts_alike(method);
        Tcl_Obj *result;
        if (is_idle && unimproved) {
            result = call_hold(tally->call, Tcl_DuplicateObj(unimproved));
            put_text(result, "method", METHOD_NAMES[method]);
            put(result, "seconds", Tcl_NewDoubleObj(0));
        } else {
            result = run_method(tally, options, method, seconds);
            add_result(tally, METHOD_NAMES[method], result);
            unimproved = is_idle ? result : unimproved;
        }
        put(results, METHOD_NAMES[method], result);
    }
}

Tcl_Obj *run_crosscheck(Call *call) {
    Tally tally = new_tally(call, option_node(call, "-root"), option_flag(call, "-forest", false));
    IntList methods = chosen_methods(call);
    Tcl_Obj *options = new_dict(call), *results = new_dict(call),
            *given = option_value(call, "-against");
    put_node(call, options, "root", tally.root);
    put_integer(options, "forest", tally.forest);
    if (given) {
        if (!claim_is(call, given, "problem", "solve") || !answers_question(&tally, given))
            scope_fail(call->scope, STATUS_USAGE,
                       "-against needs a result of solve with the same -root and -forest");
        add_result(&tally, "given", given);
        put(results, "given", given);
    }
    run_methods(&tally, options, &methods, results);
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
        add_result(&tally, Tcl_GetString(items[i]), items[i + 1]);
    if (tally.fault.count > 0)
        scope_fail(call->scope, STATUS_INVALID, "%s", tally.fault.at);
    return tally.verdict;
}
