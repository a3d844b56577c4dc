/* Follows the steps of a certificate. doc/certificates.md says why each is sound. */
#include "check/longest.h"
#include "check/proof/axioms.h"
#include "check/proof/trail.h"

/* How things stood before a supposition. */
typedef struct Case {
    int live_count, fixed_count;
    bool conflict;
} Case;

typedef struct Proof {
    const Checker *checker;
    Axioms axioms;
    Sum sum;
    Trail trail;
    int step;
    Inequality *rows; /* by step; without `entries` if there is none to use */
    IntList live;     /* the steps that have a row, ascending */
    LIST_OF(Case) cases;
} Proof;

static const Inequality *earlier_row(const Proof *proof, int step) {
    if (step < 0 || step >= proof->step)
        REFUSE(proof->checker, "the certificate uses row %d before it is stated", step);
    if (!proof->rows[step].entries)
        REFUSE(proof->checker,
               "the certificate uses row %d, which is no inequality or lies in a finished case",
               step);
    return &proof->rows[step];
}

static void add_up(Proof *proof, const Combination *combination) {
    const Terms *rows = &combination->rows;
    (proof->axioms.one_path ? add_path_axioms : add_axioms)(&proof->axioms, &proof->sum,
                                                            combination);
    for (int i = 0; i < rows->count; i++) {
        const Inequality *row = earlier_row(proof, rows->items[i]);
        sum_add(&proof->sum, checked_weight(proof->checker, rows->weights, i, row->is_equation),
                row);
    }
}

static int64_t divisor_of(const Proof *proof, const Combination *combination) {
    if (combination->divisor < 1)
        REFUSE(proof->checker, "the certificate has a divisor below 1");
    return combination->divisor;
}

/* What has been added up becomes the row of this step. */
static Inequality *state_row(Proof *proof, int64_t divisor) {
    proof->rows[proof->step] = sum_take(&proof->sum, divisor);
    PUSH(&proof->live, proof->step);
    return &proof->rows[proof->step];
}

static void define(Proof *proof, const Combination *combination) {
    add_up(proof, combination);
    Inequality row = sum_take(&proof->sum, divisor_of(proof, combination));
    Wide most_slack = row.limit;
    for (int i = 0; i < row.count; i++)
        most_slack =
            add_product(proof->checker, most_slack, MIN(row.entries[i].coefficient, 0), -1);
    if (most_slack > 1)
        REFUSE(proof->checker, "row %d of the certificate defines a variable that may exceed 1",
               proof->step);
    int64_t slack = proof->axioms.first_defined + proof->step;
    proof->axioms.usable[slack] = true;
    sum_add(&proof->sum, 1, &row);
    sum_add_term(&proof->sum, slack, 1);
    state_row(proof, 1)->is_equation = true;
    scope_free(proof->checker->scope, row.entries);
}

static void suppose(Proof *proof, const ProofRow *step) {
    Trail *trail = &proof->trail;
    PUSH(&proof->cases, (Case){proof->live.count, trail->fixed.count, trail->conflict});
    add_variables(&proof->axioms, &proof->sum, &step->terms);
    sum_add_limit(&proof->sum, 1, step->limit);
    trail_propagate(trail, state_row(proof, 1));
}

static void propagate(Proof *proof, const Combination *combination) {
    if (combination_is_list(combination)) {
        for (int i = 0; i < combination->rows.count; i++)
            trail_propagate(&proof->trail, earlier_row(proof, combination->rows.items[i]));
        return;
    }
    add_up(proof, combination);
    Inequality row = sum_take(&proof->sum, 1);
    trail_propagate(&proof->trail, &row);
    scope_free(proof->checker->scope, row.entries);
}

static void conclude(Proof *proof) {
    if (proof->cases.count == 0)
        REFUSE(proof->checker, "row %d of the certificate ends a case, and none is open",
               proof->step);
    if (!proof->trail.conflict)
        REFUSE(proof->checker, "row %d of the certificate ends a case that has no conflict",
               proof->step);
    Case before = proof->cases.at[--proof->cases.count];
    /* In whole numbers, the opposite of `terms <= limit` is `-terms <= -limit - 1`. */
    sum_add(&proof->sum, -1, &proof->rows[proof->live.at[before.live_count]]);
    sum_add_limit(&proof->sum, 1, -1);
    while (proof->live.count > before.live_count) {
        Inequality *dead = &proof->rows[proof->live.at[--proof->live.count]];
        scope_free(proof->checker->scope, dead->entries);
        dead->entries = NULL;
    }
    trail_undo(&proof->trail, before.fixed_count);
    proof->trail.conflict = before.conflict;
    trail_propagate(&proof->trail, state_row(proof, 1));
}

static void take_step(Proof *proof, const ProofRow *step) {
    switch (step->kind) {
    case STEP_SUM:
        add_up(proof, &step->sum);
        state_row(proof, divisor_of(proof, &step->sum));
        break;
    case STEP_CUT:
        (proof->axioms.one_path ? add_path_cut : add_cut)(&proof->axioms, &proof->sum,
                                                          &step->nodes);
        state_row(proof, 1);
        break;
    case STEP_DEFINE:
        define(proof, &step->sum);
        break;
    case STEP_SUPPOSE:
        suppose(proof, step);
        break;
    case STEP_PROPAGATE:
        propagate(proof, &step->sum);
        break;
    case STEP_CONCLUDE:
        propagate(proof, &step->sum);
        conclude(proof);
        break;
    }
}

/* False if the scope stopped first. */
static bool take_steps(Proof *proof, const Certificate *certificate) {
    Scope *scope = proof->checker->scope;
    proof->rows = NEW_ZEROED(scope, Inequality, certificate->row_count);
    proof->sum.listed = NEW_ZEROED(scope, bool, proof->axioms.variable_count);
    proof->trail.fixing = NEW_ZEROED(scope, uint8_t, proof->axioms.variable_count);
    for (; proof->step < certificate->row_count; proof->step++) {
        if (scope_spend(scope, 1))
            return false;
        take_step(proof, &certificate->rows[proof->step]);
    }
    if (proof->cases.count > 0)
        REFUSE(proof->checker, "the certificate leaves the case of row %d open",
               proof->live.at[proof->cases.at[0].live_count]);
    proof->sum.listed = NULL;
    return true;
}

/* True if no values between 0 and 1 satisfy what has been added up. */
static bool sum_is_absurd(const Proof *proof) {
    Wide least = 0;
    for (int64_t variable = 0; variable < proof->axioms.variable_count; variable++)
        if (proof->sum.coefficient[variable] < 0)
            least = add_product(proof->checker, least, proof->sum.coefficient[variable], 1);
    return least > proof->sum.limit;
}

static bool is_covered(const Proof *proof, int64_t variable, int64_t divisor) {
    return !proof->axioms.usable[variable] ||
           proof->sum.coefficient[variable] >=
               add_product(proof->checker, 0, divisor, objective_gain(&proof->axioms, variable));
}

/* The last sum must give each variable at least its gain, times the divisor. */
static void check_objective_covered(const Proof *proof, int64_t divisor) {
    const Checker *checker = proof->checker;
    const Axioms *axioms = &proof->axioms;
    for (int u = 0; u < checker->graph->n; u++)
        FOR_OUT (checker->graph, u, a)
            if (!is_covered(proof, a, divisor))
                REFUSE(checker,
                       "the certificate does not cover the arc from \"%.200s\" to \"%.200s\"",
                       checker_name(checker, u), checker_name(checker, checker->graph->out[a]));
    for (int64_t variable = axioms->first_root; variable < axioms->first_defined; variable++)
        if (!is_covered(proof, variable, divisor))
            REFUSE(
                checker, "the certificate does not hold if \"%.200s\" is a %s",
                checker_name(checker, (int)((variable - axioms->first_root) % checker->graph->n)),
                variable < axioms->first_leaf    ? "root"
                : variable < axioms->first_visit ? "leaf"
                                                 : "node of the path");
    for (int64_t variable = axioms->first_defined; variable < axioms->variable_count; variable++)
        if (!is_covered(proof, variable, divisor))
            REFUSE(checker, "the certificate does not hold if the variable of row %d is 1",
                   (int)(variable - axioms->first_defined));
}

static Proven bound_from(Proof *proof, const Combination *last) {
    int n = proof->checker->graph->n;
    add_up(proof, last);
    if (proof->trail.conflict || sum_is_absurd(proof))
        return (Proven){.none = true, .leaves = n, .cost = INT64_MAX};
    int64_t divisor = divisor_of(proof, last);
    check_objective_covered(proof, divisor);
    Wide bound = objective_constant(&proof->axioms) - divide_down(proof->sum.limit, divisor);
    if (proof->axioms.instance->costs)
        return (Proven){.cost = (int64_t)MIN(MAX(bound, INT64_MIN), INT64_MAX)};
    return (Proven){.leaves = (int)MIN(MAX(bound, 0), n), .cost = INT64_MIN};
}

static Proven follow_proof(Axioms axioms, const Certificate *certificate) {
    const Checker *checker = axioms.checker;
    Scope *scope = checker->scope;
    Proof proof = {.checker = checker,
                   .axioms = axioms,
                   .sum = {.checker = checker,
                           .usable = axioms.usable,
                           .coefficient = NEW_ZEROED(scope, Wide, axioms.variable_count),
                           .variables = {.scope = scope}},
                   .trail = {.checker = checker, .fixed = {.scope = scope}},
                   .live = {.scope = scope},
                   .cases = {.scope = scope}};
    if (certificate->row_count > 0 && !take_steps(&proof, certificate))
        return (Proven){.cost = INT64_MIN};
    return bound_from(&proof, &certificate->sum);
}

Proven check_proof(const Checker *checker, const Instance *instance,
                   const Certificate *certificate) {
    if (!certificate)
        return (Proven){.cost = INT64_MIN};
    Checker inner = *checker;
    inner.scope = scope_open(checker->scope);
    inner.graph = instance->graph;
    Proven proven = follow_proof(axioms_new(&inner, instance, certificate), certificate);
    scope_close(inner.scope);
    return proven;
}

int check_path_bound(const Checker *checker, int from, int to, const Certificate *certificate) {
    Checker inner = *checker;
    inner.scope = scope_open(checker->scope);
    int n = checker->graph->n;
    bool *between = NEW(inner.scope, bool, n);
    int most_nodes = from == to && from != NONE ? 1 : mark_between(&inner, from, to, between);
    if (certificate && most_nodes > 1) {
        Axioms axioms = path_axioms_new(&inner, from, to, between, certificate->row_count);
        /* The objective is the number of nodes that the path leaves out. */
        axioms.instance = &(Instance){.graph = checker->graph};
        int left_out = follow_proof(axioms, certificate).leaves;
        most_nodes = MIN(most_nodes, n - left_out);
    }
    scope_close(inner.scope);
    return most_nodes - 1;
}

int check_certificate(const Checker *checker, bool paths, int root,
                      const Certificate *certificate) {
    Instance instance = {.graph = checker->graph, .paths = paths, .root = root};
    return check_proof(checker, &instance, certificate).leaves;
}
