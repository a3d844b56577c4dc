#include "backends/sat/formula.h"

#include "backends/sat/cadical.h"

#include <math.h>
#include <stdlib.h>

/* Estimates of what CaDiCaL does not tell: its memory, and its effort in our steps. */
enum { BYTES_AT_START = 1 << 16, BYTES_PER_VARIABLE = 300, BYTES_PER_CLAUSE = 80 };
enum { WORK_PER_LITERAL = 30, WORK_PER_POLL = 600, WORK_PER_CONFLICT = 8000, WORK_PER_VALUE = 40 };

struct Formula {
    Scope *scope, *turn;
    Budget *budget;
    Cadical *solver;
    int variables;
    IntList clause;
    LIST_OF(bool) model;
    int64_t conflicts, learnt_literals;
    size_t given_bytes, charged_bytes;
};

static void check(Formula *formula, CadicalResult result) {
    if (result == CADICAL_NO_MEMORY)
        scope_fail(formula->scope, STATUS_MEMORY, "out of memory in the SAT solver");
}

/* False if the estimate does not fit. After c conflicts the solver keeps some 100 √c clauses. */
static bool charge_memory(Formula *formula) {
    double conflicts = (double)formula->conflicts, kept = fmin(conflicts, 100 * sqrt(conflicts));
    double literals = (double)formula->learnt_literals / (conflicts + 1);
    size_t bytes = formula->given_bytes + (size_t)(kept * (BYTES_PER_CLAUSE + 8 * literals));
    if (bytes <= formula->charged_bytes)
        return true;
    if (bytes - formula->charged_bytes > scope_memory_left(formula->scope))
        return false;
    formula->budget->memory_used += bytes - formula->charged_bytes;
    formula->charged_bytes = bytes;
    return true;
}

static void require_memory(Formula *formula, size_t more_bytes) {
    formula->given_bytes += more_bytes;
    if (!charge_memory(formula))
        scope_fail(formula->scope, STATUS_LIMIT,
                   "the memory limit is too low for the SAT solver: raise -memorylimit");
}

static void refund_memory(void *data) {
    Formula *formula = data;
    formula->budget->memory_used -= formula->charged_bytes;
}

static bool poll_solver(void *data, int64_t conflicts, int64_t literals) {
    Formula *formula = data;
    formula->conflicts += conflicts;
    formula->learnt_literals += literals;
    if (!formula->turn)
        return false;
    int64_t per_conflict = WORK_PER_CONFLICT + formula->variables / 2;
    return scope_spend(formula->turn, WORK_PER_POLL + conflicts * per_conflict) ||
           scope_stopped(formula->turn) || !charge_memory(formula);
}

Formula *formula_new(Scope *scope, uint64_t seed, bool simplify) {
    Formula *formula = NEW(scope, Formula, 1);
    *formula = (Formula){.scope = scope,
                         .budget = scope->worker->budget,
                         .variables = LITERAL_TRUE,
                         .clause = {.scope = scope},
                         .model = {.scope = scope}};
    scope_defer(scope, refund_memory, formula);
    require_memory(formula, BYTES_AT_START);
    scope_prepare_for_library(scope);
    formula->solver = cadical_new((int)(seed >> 40), simplify, poll_solver, formula);
    check(formula, formula->solver ? CADICAL_OK : CADICAL_NO_MEMORY);
    scope_defer(scope, cadical_free, formula->solver);
    check(formula, cadical_add(formula->solver, (const int[]){LITERAL_TRUE, 0}, 2));
    return formula;
}

int formula_variable(Formula *formula) {
    require_memory(formula, BYTES_PER_VARIABLE);
    return ++formula->variables;
}

void formula_keep(Formula *formula, int literal) {
    check(formula, cadical_freeze(formula->solver, literal));
}

void formula_clause(Formula *formula, const int *literals, int count) {
    IntList *clause = &formula->clause;
    clause->count = 0;
    for (int i = 0; i < count; i++) {
        if (literals[i] == LITERAL_TRUE)
            return;
        if (literals[i] != LITERAL_FALSE)
            PUSH(clause, literals[i]);
    }
    PUSH(clause, 0);
    require_memory(formula, BYTES_PER_CLAUSE + 8 * (size_t)clause->count);
    scope_spend(formula->scope, WORK_PER_LITERAL * (int64_t)clause->count);
    check(formula, cadical_add(formula->solver, clause->at, clause->count));
}

/* Among a few literals each pair is forbidden; a new variable then stands for those so far. */
void formula_exactly_one(Formula *formula, const int *literals, int count) {
    formula_clause(formula, literals, count);
    int few[FEW_LITERALS], kept = 0;
    for (int i = 0; i < count; i++) {
        if (kept == FEW_LITERALS - 1 && i + 1 < count) {
            int earlier = formula_variable(formula);
            for (; kept > 0; kept--)
                CLAUSE(formula, -few[kept - 1], earlier);
            few[kept++] = earlier;
        }
        for (int k = 0; k < kept; k++)
            CLAUSE(formula, -few[k], -literals[i]);
        few[kept++] = literals[i];
    }
}

/* Literals for "one or more" and "two or more". */
typedef struct Tally {
    int one, two;
} Tally;

/* Makes `sum` the count of a and b, and forbids three. */
static void add_tallies(Formula *formula, Tally a, Tally b, Tally sum) {
    CLAUSE(formula, -sum.one, a.one, b.one);
    CLAUSE(formula, -sum.two, a.two, b.one);
    CLAUSE(formula, -sum.two, a.one, b.two);
    CLAUSE(formula, sum.one, -a.one);
    CLAUSE(formula, sum.one, -b.one);
    CLAUSE(formula, sum.two, -a.two);
    CLAUSE(formula, sum.two, -b.two);
    CLAUSE(formula, sum.two, -a.one, -b.one);
    CLAUSE(formula, -a.two, -b.one);
    CLAUSE(formula, -a.one, -b.two);
}

/* A totalizer (Bailleux and Boufkhad) that counts to two. Recurses only log(count) deep. */
static Tally tally(Formula *formula, const int *literals, int count, bool is_top) {
    if (count == 1 || scope_spend(formula->scope, 1))
        return (Tally){literals[0], LITERAL_FALSE};
    Tally a = tally(formula, literals, count / 2, false);
    Tally b = tally(formula, literals + count / 2, count - count / 2, false);
    Tally sum = {LITERAL_TRUE, LITERAL_TRUE};
    if (!is_top) {
        sum.one = formula_variable(formula);
        sum.two = formula_variable(formula);
    }
    add_tallies(formula, a, b, sum);
    return sum;
}

void formula_at_least_two(Formula *formula, const int *literals, int count) {
    REQUIRE(formula->scope, count <= FEW_LITERALS);
    if (count == 0)
        CLAUSE(formula, LITERAL_FALSE);
    for (int left_out = 0; left_out < count; left_out++) {
        int others[FEW_LITERALS];
        for (int i = 0; i < count; i++)
            others[i] = i == left_out ? LITERAL_FALSE : literals[i];
        formula_clause(formula, others, count);
    }
}

void formula_exactly_two(Formula *formula, const int *literals, int count) {
    if (count > FEW_LITERALS) {
        tally(formula, literals, count, true);
        return;
    }
    formula_at_least_two(formula, literals, count);
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++)
            for (int k = 0; k < j; k++)
                CLAUSE(formula, -literals[i], -literals[j], -literals[k]);
}

Outcome formula_solve(Formula *formula, Scope *turn) {
    /* A stop may have cut some constraint short, and then neither answer would mean anything. */
    if (formula->scope->stopped)
        return OUTCOME_UNKNOWN;
    RESERVE(&formula->model, formula->variables + 1);
    formula->turn = turn;
    CadicalResult result = cadical_solve(formula->solver, formula->model.at, formula->variables);
    formula->turn = NULL;
    check(formula, result);
    require_memory(formula, 0);
    scope_spend(turn, WORK_PER_VALUE * (int64_t)formula->variables);
    if (result == CADICAL_STOPPED)
        return OUTCOME_UNKNOWN;
    return result == CADICAL_OK ? OUTCOME_FOUND : OUTCOME_NONE;
}

Outcome formula_solve_assuming(Formula *formula, Scope *turn, const int *literals, int count,
                               bool *blamed) {
    check(formula, cadical_assume(formula->solver, literals, count));
    Outcome outcome = formula_solve(formula, turn);
    if (outcome == OUTCOME_NONE)
        check(formula, cadical_blame(formula->solver, literals, count, blamed));
    return outcome;
}

bool formula_holds(const Formula *formula, int literal) {
    return formula->model.at[abs(literal)] == (literal > 0);
}
