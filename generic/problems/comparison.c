#include "problems/comparison.h"

#include <limits.h>

#include "problems/request/answer.h"
#include "problems/request/claims.h"
#include "problems/request/result.h"

/* Of one option, with their types. A flag or a list that is not given is false or empty. */
static bool are_equal(const Option *option, Value one, Value other) {
    if (option->type == OPTION_FLAG)
        return one.integer == other.integer;
    if (option->type == OPTION_NODES)
        return one.count == other.count &&
               (one.count == 0 ||
                memcmp(one.nodes, other.nodes, (size_t)one.count * sizeof(int)) == 0);
    if (one.kind == VALUE_DECIMAL && other.kind == VALUE_DECIMAL)
        return !decimal_less(one.decimal, other.decimal) &&
               !decimal_less(other.decimal, one.decimal);
    return one.kind == other.kind && one.integer == other.integer;
}

bool answers_question(const Comparison *comparison, Value result) {
    const Request *question = comparison->question;
    const Signature *signature = question->signature;
    Request recorded = request_like(question, question->scope, signature);
    if (!claim_is(&recorded, result, "problem", signature->problem->name))
        return false;
    request_read_question(&recorded, result);
    for (int i = 0; i < signature->count; i++)
        if (signature->parameters[i]->role == ROLE_QUESTION &&
            !are_equal(signature->parameters[i], question->values[i], recorded.values[i]))
            return false;
    return true;
}

static bool has_solution(const Entry *entry) {
    return entry->status >= VERDICT_FEASIBLE;
}

static Decimal optional_decimal(Request *request, Value result, const char *key) {
    Value value = claim_optional(request, result, key);
    return value_exists(value) ? claimed_decimal(request, value, key) : NO_DECIMAL;
}

static Entry read_entry(Request *request, const char *name, Value result) {
    const Problem *problem = request->signature->problem;
    Value status = claim(request, result, "status");
    Entry entry = {name, (Verdict)claimed_choice(request, status, "status", VERDICT_NAMES),
                   .cost = optional_decimal(request, result, "cost"),
                   .cost_bound = optional_decimal(request, result, "costbound")};
    if (has_solution(&entry) && problem->objective) {
        int sign = problem->maximizes ? -1 : 1;
        entry.value = sign * claim_count(request, result, problem->objective);
        entry.bound = sign * claim_count(request, result, "bound");
    }
    return entry;
}

/* Notes it if what `prover` rules out is what `finder` has found. */
static void confront(Comparison *comparison, const Entry *prover, const Entry *finder) {
    Text *fault = &comparison->fault;
    if (fault->count > 0 || !has_solution(finder))
        return;
    /* Without a price on leaves, a bound on the cost holds only for solutions with no more. */
    bool binds_cost =
        option_given(comparison->question, "leafcost") || finder->value <= prover->value;
    if (prover->status == VERDICT_NONE)
        text_printf(fault, "\"%s\" says that there is no solution, but \"%s\" has one",
                    prover->name, finder->name);
    else if (has_solution(prover) && prover->bound > finder->value)
        text_printf(fault, "\"%s\" gives the bound %d, but \"%s\" has a solution with %s%d",
                    prover->name, MAX(prover->bound, -prover->bound), finder->name,
                    finder->value < 0 ? "" : "only ", MAX(finder->value, -finder->value));
    else if (has_solution(prover) && binds_cost && decimal_exists(prover->cost_bound) &&
             decimal_less(finder->cost, prover->cost_bound))
        text_printf(fault, "\"%s\" bounds the cost by %s, but \"%s\" has a solution for only %s",
                    prover->name, decimal_text(prover->cost_bound).at, finder->name,
                    decimal_text(finder->cost).at);
}

typedef struct Addition {
    Comparison *comparison;
    const char *name;
    Value result;
    bool checks;
} Addition;

static void add(Scope *scope, void *data) {
    const Addition *addition = data;
    Comparison *comparison = addition->comparison;
    Request request = request_like(comparison->question, scope, comparison->question->signature);
    if (addition->checks) {
        if (!answers_question(comparison, addition->result))
            INVALID(&request, "it answers another question");
        Verdict verdict = request_verify(&request, addition->result);
        comparison->verdict = MAX(comparison->verdict, verdict);
    }
    Entry entry = read_entry(&request, addition->name, addition->result);
    for (int i = 0; i < comparison->entries.count; i++) {
        confront(comparison, &comparison->entries.at[i], &entry);
        confront(comparison, &entry, &comparison->entries.at[i]);
    }
    PUSH(&comparison->entries, entry);
}

void comparison_add(Comparison *comparison, const char *name, Value result, bool checks) {
    Scope *scope = scope_open(comparison->question->scope);
    Status status = scope_try(scope, add, &(Addition){comparison, name, result, checks});
    if (status != STATUS_OK && status != STATUS_INVALID)
        scope_raise(scope, scope_failure(scope));
    if (status == STATUS_INVALID && comparison->fault.count == 0)
        text_printf(&comparison->fault, "the result \"%s\" is invalid: %s", name,
                    scope_failure(scope)->message);
    scope_close(scope);
}

Verdict comparison_status(const Comparison *comparison) {
    Verdict status = VERDICT_UNKNOWN;
    int value = INT_MAX, bound = INT_MIN;
    for (int i = 0; i < comparison->entries.count; i++) {
        const Entry *entry = &comparison->entries.at[i];
        status = MAX(status, entry->status);
        if (has_solution(entry) && !decimal_exists(entry->cost)) {
            value = MIN(value, entry->value);
            bound = MAX(bound, entry->bound);
        }
    }
    bool meet = comparison->question->signature->problem->objective && value == bound;
    return comparison->fault.count > 0 ? VERDICT_UNKNOWN : meet ? VERDICT_OPTIMAL : status;
}
