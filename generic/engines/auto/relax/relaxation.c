#include "engines/auto/relax/relaxation.h"

#include <math.h>
#include <stdlib.h>

static const double PERTURBATION = 5e-7, SLIGHT_TILT = 0.2, SLACK = 1e-4;
static const double LARGEST_OBJECTIVE = 1024, LARGEST_TOTAL = 0x1p55;
enum { IDLE_ROUNDS = 4 };

/* Every whole number up to 16 divides the scale, so that most duals are exact in it. */
enum { SCALE = 720720 * 16 };

static void choose_units(Relaxation *relaxation, bool part) {
    double largest = 1;
    for (int j = 0; j < relaxation->columns.count; j++)
        largest = MAX(largest, (double)llabs(relaxation->columns.gain[j]));
    double fitting = LARGEST_TOTAL / largest / (relaxation->instance->graph->n + 1);
    relaxation->unit = part ? SCALE : MAX(1, largest / LARGEST_OBJECTIVE);
    relaxation->scale = part ? 1 : (int64_t)MAX(1, MIN(SCALE, fitting));
}

static Lp *new_program(Scope *scope, const Relaxation *relaxation) {
    double *objective = NEW(scope, double, relaxation->columns.count);
    for (int j = 0; j < relaxation->columns.count; j++)
        objective[j] = (double)relaxation->columns.gain[j] / relaxation->unit;
    return lp_new(scope, relaxation->columns.count, objective);
}

/* Small terms break ties in favour of a solution: the program leaves it only to gain. */
void relaxation_start(Relaxation *relaxation, const bool *preferred, Random *random) {
    Lp *lp = relaxation->lp;
    double *cost = NEW(relaxation->scope, double, lp->column_count);
    for (int j = 0; j < lp->column_count; j++)
        cost[j] = lp->objective[j] +
                  (preferred[j] ? SLIGHT_TILT : -1) * (1 + random_unit(random)) * PERTURBATION;
    for (int j = 0; j < lp->column_count; j++)
        if (preferred[j])
            lp_admit_column(lp, j);
    lp_reset(lp, cost);
    scope_free(relaxation->scope, cost);
    double factor = relaxation->unit * (double)relaxation->scale;
    for (int row = 0; row < relaxation->bound.weights.count; row++)
        lp_start_dual(lp, row, (double)relaxation->bound.weights.at[row] / factor);
}

static void push_group(TermList *terms, Groups groups, int group) {
    for (int k = groups.start[group]; k < groups.start[group + 1]; k++)
        PUSH(terms, (Term){groups.items[k], 1});
}

static int tail_terms(const Relaxation *relaxation, int u, TermList *terms) {
    const Columns *columns = &relaxation->columns;
    int sign = columns->form == FORM_TREE ? -1 : 1;
    FOR_OUT (relaxation->instance->graph, u, a)
        if (columns->of_arc[a] != NONE)
            PUSH(terms, (Term){columns->of_arc[a], sign});
    if (columns->form == FORM_TREE)
        PUSH(terms, (Term){columns->of_leaf[u], sign});
    return columns->form == FORM_EDGES ? 2 : sign;
}

static int leaves_terms(const Relaxation *relaxation, TermList *terms) {
    const Columns *columns = &relaxation->columns;
    int n = relaxation->instance->graph->n, most = relaxation->instance->costs->most_leaves;
    bool is_tree = columns->form == FORM_TREE;
    for (int k = 0; k < (is_tree ? n : columns->arc_count); k++)
        PUSH(terms, is_tree ? (Term){columns->of_leaf[k], 1} : (Term){k, -1});
    return is_tree ? most : most - n;
}

int inequality_terms(const Relaxation *relaxation, int inequality, TermList *terms) {
    InequalityKind kind = inequality_kind(relaxation, inequality);
    int item = inequality - relaxation->first[kind];
    switch (kind) {
    case INEQUALITY_TAIL:
        return tail_terms(relaxation, item, terms);
    case INEQUALITY_HEAD:
        push_group(terms, relaxation->columns.by_head, item);
        return 1;
    case INEQUALITY_GROUP:
        push_group(terms, relaxation->columns.by_group, item);
        return 1;
    case INEQUALITY_LEAVES:
        return leaves_terms(relaxation, terms);
    case INEQUALITY_COLUMN:
        PUSH(terms, (Term){item, 1});
        return 1;
    default: {
        int row = relaxation->derivations.at[item].row;
        FOR_TERMS (relaxation->lp, row, term)
            PUSH(terms, *term);
        return relaxation->lp->rows.at[row].limit;
    }
    }
}

/* A row that the bounds of its columns imply is left out. */
static void add_rows(Relaxation *relaxation, InequalityKind kind, bool are_equations) {
    TermList *terms = &relaxation->terms;
    for (int number = relaxation->first[kind]; number < relaxation->first[kind + 1]; number++) {
        terms->count = 0;
        int limit = inequality_terms(relaxation, number, terms);
        if (terms->count > (are_equations ? 0 : limit))
            lp_add_row(relaxation->lp, terms->at, terms->count, limit, are_equations, number);
    }
}

static void number_inequalities(Relaxation *relaxation) {
    const Instance *instance = relaxation->instance;
    int n = instance->graph->n;
    bool counts_leaves = instance->costs && instance->costs->most_leaves < n && !is_tour(instance);
    int sizes[] = {n, relaxation->columns.form == FORM_EDGES ? 0 : n, instance->group_count,
                   counts_leaves, relaxation->columns.count};
    for (int kind = 1; kind < INEQUALITY_KINDS; kind++)
        relaxation->first[kind] = relaxation->first[kind - 1] + sizes[kind - 1];
}

Relaxation relaxation_new(Scope *scope, const Instance *instance, Columns columns,
                          const bool *admitted, bool part) {
    int n = instance->graph->n;
    Relaxation relaxation = {
        .scope = scope,
        .instance = instance,
        .columns = columns,
        .derivations = {.scope = scope},
        .pair = ints_filled(scope, columns.count, NONE),
        .perturbation = 4 * PERTURBATION * n,
        .bound = {.weights = {.scope = scope}, .reduced = NEW(scope, int64_t, columns.count)},
        .member = NEW_ZEROED(scope, int, n),
        .entry = NEW_ZEROED(scope, int, n),
        .terms = {.scope = scope}};
    choose_units(&relaxation, part);
    number_inequalities(&relaxation);
    relaxation.lp = new_program(scope, &relaxation);
    relaxation.lp->least_promise = instance->costs ? 10 * PERTURBATION : 2000 * PERTURBATION;
    for (int j = 0; admitted && j < columns.count; j++)
        if (!admitted[j])
            lp_defer_column(relaxation.lp, j);
    add_rows(&relaxation, INEQUALITY_TAIL, is_tour(instance));
    add_rows(&relaxation, INEQUALITY_HEAD, is_tour(instance) || columns.form == FORM_TREE);
    add_rows(&relaxation, INEQUALITY_GROUP, !part);
    add_rows(&relaxation, INEQUALITY_LEAVES, false);
    relaxation.lasting_rows = relaxation.lp->rows.count;
    scope_spend(scope, 8 * (int64_t)columns.count);
    return relaxation;
}

int relaxation_derive(Relaxation *relaxation, Derivation derivation) {
    derivation.row = NONE;
    PUSH(&relaxation->derivations, derivation);
    return inequality_number(relaxation, INEQUALITY_DERIVED, relaxation->derivations.count - 1);
}

void relaxation_add_row(Relaxation *relaxation, int inequality, int limit) {
    derivation_of(relaxation, inequality)->row = lp_add_row(
        relaxation->lp, relaxation->terms.at, relaxation->terms.count, limit, false, inequality);
}

void relaxation_drop_idle_rows(Relaxation *relaxation) {
    Lp *lp = relaxation->lp;
    bool *remove = NEW_ZEROED(relaxation->scope, bool, lp->rows.count);
    int kept = 0;
    for (int row = 0; row < lp->rows.count; row++) {
        Derivation *derivation = derivation_of(relaxation, lp->rows.at[row].tag);
        const Variable *slack = lp_slack(lp, row);
        if (derivation && !(derivation->nodes && derivation->count == 2)) {
            bool is_idle = slack->rank != NONE && slack->value > SLACK;
            derivation->idle_rounds = is_idle ? derivation->idle_rounds + 1 : 0;
            remove[row] = derivation->idle_rounds > IDLE_ROUNDS;
        }
        if (derivation)
            derivation->row = remove[row] ? NONE : kept;
        kept += !remove[row];
    }
    if (kept < lp->rows.count)
        lp_remove_rows(lp, remove);
    scope_free(relaxation->scope, remove);
}
