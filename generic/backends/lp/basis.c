#include "backends/lp/basis.h"

#include <math.h>

enum { FEWEST_UPDATES = 100, MOST_UPDATES = 5000, ROWS_BETWEEN_POLLS = 1 << 12 };

static bool has_stopped(Lp *lp) {
    return scope_stopped(lp->scope);
}

static void put_deferred_last(Lp *lp, int row) {
    Term *terms = lp->terms.at + lp->rows.at[row].start;
    int admitted = 0;
    for (int k = 0; k < lp->rows.at[row].count; k++)
        if (!lp->variables.at[terms[k].column].is_deferred) {
            Term term = terms[k];
            terms[k] = terms[admitted];
            terms[admitted++] = term;
        }
    lp->rows.at[row].admitted_count = admitted;
}

void forget_shape(Lp *lp) {
    if (lp->shape_scope)
        scope_close(lp->shape_scope);
    lp->shape_scope = lp->basis_scope = NULL;
}

static void build_shape(Lp *lp) {
    Scope *scope = lp->shape_scope = scope_open(lp->scope);
    int count = lp->variables.count;
    lp->columns = lines_new(scope, count);
    for (int k = 0; k < lp->terms.count; k++)
        lp->columns.capacity[lp->terms.at[k].column]++;
    for (int row = 0; row < lp->rows.count; row++)
        lp->columns.capacity[lp->column_count + row] = 1;
    lines_lay_out(&lp->columns, count);
    for (int row = 0; row < lp->rows.count; row++) {
        if (row % ROWS_BETWEEN_POLLS == 0 && has_stopped(lp))
            return;
        if (lp->deferred_count > 0)
            put_deferred_last(lp, row);
        else
            lp->rows.at[row].admitted_count = lp->rows.at[row].count;
        FOR_TERMS (lp, row, term)
            lines_append(&lp->columns, term->column, row, term->coefficient);
        lines_append(&lp->columns, lp->column_count + row, row, 1);
    }
    lp->prices = NEW_ZEROED(scope, Price, count);
    lp->priced = NEW(scope, int, count + 1);
    lp->infeasible = heap_new(scope, count);
}

/* Swaps the columns without a pivot for the slacks of the rows without one. */
static void repair_singular(Lp *lp, const Elimination *elimination, const int *basic) {
    for (int k = 0; k < lp->rows.count; k++)
        if (elimination->column_rank[k] == NONE) {
            release_dual(&lp->variables.at[basic[k]]);
            lp->variables.at[basic[k]].rank = NONE;
            lp->variables.at[basic[k]].value = lp->variables.at[basic[k]].lower;
        }
    for (int row = 0; row < lp->rows.count; row++)
        if (elimination->row_rank[row] == NONE)
            lp->variables.at[lp->column_count + row].rank = 0;
}

static void adopt_factors(Lp *lp, const Elimination *elimination, const int *basic) {
    if (lp->basis_scope)
        scope_close(lp->basis_scope);
    Scope *scope = lp->basis_scope = scope_open(lp->shape_scope);
    int size = lp->rows.count, capacity = size + MIN(MOST_UPDATES, FEWEST_UPDATES + size / 4);
    lp->lu = lu_new(scope, elimination, capacity);
    lp->rank_of_row = ints_copy(scope, elimination->row_rank, size);
    lp->row_at = NEW(scope, int, size);
    lp->basic_at = NEW(scope, int, capacity);
    for (int k = 0; k < size; k++) {
        lp->row_at[lp->rank_of_row[k]] = k;
        lp->basic_at[elimination->column_rank[k]] = basic[k];
        lp->variables.at[basic[k]].rank = elimination->column_rank[k];
    }
    lp->row = vector_new(scope, capacity);
    lp->column = vector_new(scope, capacity);
    lp->edge = vector_new(scope, capacity);
}

/* False if it must be tried again, or the program's scope has stopped. */
static bool factorize(Lp *lp) {
    Scope *scope = lp->scope, *scratch = scope_open(scope);
    int size = lp->rows.count, count = 0, *basic = NEW(scratch, int, size);
    Lines columns = lp->columns;
    columns.line = NEW(scratch, Line, size);
    for (int j = 0; j < lp->variables.count; j++)
        if (lp->variables.at[j].rank != NONE) {
            REQUIRE(scope, count < size);
            columns.line[count] = lp->columns.line[j];
            basic[count++] = j;
        }
    REQUIRE(scope, count == size);
    Elimination elimination = eliminate(scratch, &columns, size);
    bool stopped = has_stopped(lp), regular = !stopped && elimination.rank_count == size;
    if (regular)
        adopt_factors(lp, &elimination, basic);
    else if (!stopped)
        repair_singular(lp, &elimination, basic);
    scope_close(scratch);
    return regular;
}

void basis_solve_duals(Lp *lp, bool perturbed) {
    vector_clear(&lp->edge);
    for (int rank = 0; rank < lp->lu.rank_count; rank++) {
        int j = lp->basic_at[rank];
        double cost = perturbed              ? lp->variables.at[j].cost
                      : j < lp->column_count ? lp->objective[j]
                                             : 0;
        cost += lp->variables.at[j].start_dual;
        if (cost != 0 && lp->variables.at[j].rank == rank)
            vector_set(&lp->edge, rank, cost);
    }
    lu_solve_transposed(&lp->lu, &lp->edge, false);
}

/* A reduced cost of the wrong sign sends a column to its other bound, or is shifted away. */
static void restore_dual_feasibility(Variable *variable, Price *price) {
    double wrong = price->reduced_cost * direction_of(variable);
    if (wrong > 10 * DUAL_TOLERANCE && isfinite(variable->upper)) {
        variable->value = price->reduced_cost > 0 ? variable->upper : variable->lower;
    } else if (wrong > 0) {
        variable->cost -= price->reduced_cost;
        price->reduced_cost = 0;
    }
    price->direction = direction_of(variable);
}

/* At most one column of a row is admitted at a time, since the row's dual may then do for the
 * others. */
static void admit_columns(Scope *scope, Lp *lp) {
    bool *is_disturbed = NEW_ZEROED(scope, bool, lp->rows.count);
    for (int j = 0; j < lp->column_count; j++) {
        Variable *variable = &lp->variables.at[j];
        if (!variable->is_deferred || variable->upper == 0 ||
            lp->prices[j].reduced_cost < lp->least_promise)
            continue;
        int first_row = lp->columns.line[j].count > 0 ? line_begin(&lp->columns, j)->index : NONE;
        if (first_row != NONE && is_disturbed[first_row])
            continue;
        variable->is_deferred = false;
        lp->deferred_count--;
        FOR_LINE (&lp->columns, j, entry)
            is_disturbed[entry->index] = true;
    }
    for (int row = 0; row < lp->rows.count; row++)
        if (is_disturbed[row])
            put_deferred_last(lp, row);
    scope_free(scope, is_disturbed);
}

static void compute_reduced_costs(Scope *scope, Lp *lp) {
    basis_solve_duals(lp, true);
    for (int j = 0; j < lp->variables.count; j++)
        lp->prices[j].reduced_cost = lp->variables.at[j].cost;
    for (int k = 0; k < lp->edge.count; k++) {
        int row = lp->row_at[lp->edge.index[k]];
        double dual = lp->edge.value[lp->edge.index[k]];
        FOR_TERMS (lp, row, term)
            lp->prices[term->column].reduced_cost -= dual * term->coefficient;
        lp->prices[lp->column_count + row].reduced_cost -= dual;
    }
    if (lp->deferred_count > 0)
        admit_columns(scope, lp);
    for (int j = 0; j < lp->variables.count; j++)
        if (!lp->variables.at[j].is_deferred)
            restore_dual_feasibility(&lp->variables.at[j], &lp->prices[j]);
}

static void compute_values(Lp *lp) {
    Vector *values = &lp->column;
    for (int rank = 0; rank < lp->rows.count; rank++)
        vector_set(values, rank, lp->rows.at[lp->row_at[rank]].limit);
    lp->value = 0;
    for (int j = 0; j < lp->variables.count; j++) {
        Variable *variable = &lp->variables.at[j];
        if (variable->rank != NONE || variable->value == 0)
            continue;
        lp->value += variable->cost * variable->value;
        FOR_LINE (&lp->columns, j, entry)
            values->value[lp->rank_of_row[entry->index]] -= entry->value * variable->value;
    }
    lu_solve(&lp->lu, values, false);
    heap_clear(&lp->infeasible);
    for (int rank = 0; rank < lp->rows.count; rank++) {
        Variable *variable = &lp->variables.at[lp->basic_at[rank]];
        variable->value = values->value[rank];
        lp->value += (variable->cost + variable->start_dual) * variable->value;
        heap_update(lp, lp->basic_at[rank]);
    }
}

bool basis_refresh(Scope *scope, Lp *lp) {
    int64_t before = scope_work(scope);
    if (!lp->shape_scope && !has_stopped(lp))
        build_shape(lp);
    while (!has_stopped(lp) && !factorize(lp))
        continue;
    if (has_stopped(lp)) {
        forget_shape(lp);
        return false;
    }
    compute_reduced_costs(scope, lp);
    compute_values(lp);
    scope_spend(scope, lp->lu.work + lp->terms.count + 4 * (int64_t)lp->variables.count);
    scope_stopped(scope); /* The polls of the outer scope have put off its own. */
    lp->lu.work = lp->solve_work = 0;
    lp->factor_work = scope_work(scope) - before;
    return true;
}

void basis_solve_column(Lp *lp, int variable, bool for_update) {
    vector_clear(&lp->column);
    FOR_LINE (&lp->columns, variable, entry)
        vector_set(&lp->column, lp->rank_of_row[entry->index], entry->value);
    lu_solve(&lp->lu, &lp->column, for_update);
}

void basis_move(Lp *lp, double step) {
    for (int k = 0; k < lp->column.count; k++) {
        int rank = lp->column.index[k], j = lp->basic_at[rank];
        lp->variables.at[j].value -= step * lp->column.value[rank];
        heap_update(lp, j);
    }
}
