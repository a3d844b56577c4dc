/* Building and changing a linear program, and reading its duals. */
#include <math.h>
#include <string.h>

#include "backends/lp/basis.h"

Lp *lp_new(Scope *scope, int column_count, const double *objective) {
    Lp *lp = NEW(scope, Lp, 1);
    *lp = (Lp){.scope = scope,
               .column_count = column_count,
               .objective = objective,
               .rows = {.scope = scope},
               .terms = {.scope = scope},
               .variables = {.scope = scope}};
    RESERVE(&lp->terms, 2 * (int64_t)column_count + 1);
    RESERVE(&lp->variables, column_count);
    for (int j = 0; j < column_count; j++)
        PUSH(&lp->variables, (Variable){.upper = 1, .rank = NONE});
    return lp;
}

static Variable basic_slack(bool is_equation) {
    return (Variable){.upper = is_equation ? 0 : INFINITY, .weight = 1, .is_equation = is_equation};
}

void lp_reset(Lp *lp, const double *cost) {
    forget_shape(lp);
    for (int j = 0; j < lp->variables.count; j++) {
        Variable *own = &lp->variables.at[j];
        *own = j >= lp->column_count ? basic_slack(own->is_equation)
                                     : (Variable){.upper = 1,
                                                  .cost = cost[j],
                                                  .weight = 1,
                                                  .rank = NONE,
                                                  .is_deferred = own->is_deferred};
    }
}

int lp_add_row(Lp *lp, const Term *terms, int count, int limit, bool is_equation, int tag) {
    forget_shape(lp);
    PUSH(&lp->rows, (LpRow){lp->terms.count, count, count, limit, tag});
    for (int k = 0; k < count; k++)
        PUSH(&lp->terms, terms[k]);
    PUSH(&lp->variables, basic_slack(is_equation));
    return lp->rows.count - 1;
}

void lp_remove_rows(Lp *lp, const bool *remove) {
    forget_shape(lp);
    int kept = 0, length = 0;
    Variable *slacks = lp->variables.at + lp->column_count;
    for (int i = 0; i < lp->rows.count; i++) {
        if (remove[i])
            continue;
        LpRow row = lp->rows.at[i];
        memmove(lp->terms.at + length, lp->terms.at + row.start, (size_t)row.count * sizeof(Term));
        row.start = length;
        length += row.count;
        slacks[kept] = slacks[i];
        lp->rows.at[kept++] = row;
    }
    lp->rows.count = kept;
    lp->terms.count = length;
    lp->variables.count = lp->column_count + kept;
}

void lp_start_dual(Lp *lp, int row, double dual) {
    Variable *slack = &lp->variables.at[lp->column_count + row];
    slack->start_dual = dual;
    if (dual > 0)
        slack->upper = 0;
}

void lp_defer_column(Lp *lp, int column) {
    lp->variables.at[column].is_deferred = true;
    lp->deferred_count++;
}

void lp_admit_column(Lp *lp, int column) {
    if (!lp->variables.at[column].is_deferred)
        return;
    lp->variables.at[column].is_deferred = false;
    lp->deferred_count--;
    forget_shape(lp);
}

bool lp_admit_all(Lp *lp) {
    if (lp->deferred_count == 0)
        return false;
    for (int j = 0; j < lp->column_count; j++)
        lp->variables.at[j].is_deferred = false;
    lp->deferred_count = 0;
    forget_shape(lp);
    return true;
}

bool lp_admit_promising(Scope *scope, Lp *lp) {
    int before = lp->deferred_count;
    return before > 0 && (!basis_refresh(scope, lp) || lp->deferred_count < before);
}

void lp_set_bounds(Lp *lp, int column, int lower, int upper) {
    Variable *variable = &lp->variables.at[column];
    if (lower > 0)
        lp_admit_column(lp, column);
    variable->lower = lower;
    variable->upper = upper;
    if (variable->rank != NONE) {
        if (lp->shape_scope)
            heap_update(lp, column);
        return;
    }
    double before = variable->value;
    variable->value = MIN(MAX(before, lower), upper);
    if (!lp->shape_scope || variable->is_deferred)
        return;
    Price *price = &lp->prices[column];
    if (fabs(price->reduced_cost) > DUAL_TOLERANCE)
        variable->value = price->reduced_cost > 0 ? upper : lower;
    price->direction = direction_of(variable);
    if (variable->value != before) {
        basis_solve_column(lp, column, false);
        basis_move(lp, variable->value - before);
        lp->value += price->reduced_cost * (variable->value - before);
    }
}

void lp_duals(Scope *scope, Lp *lp, bool ray, double *duals) {
    if (!lp->shape_scope)
        return;
    if (!ray)
        basis_solve_duals(lp, false);
    for (int row = 0; row < lp->rows.count; row++) {
        int rank = lp->rank_of_row[row];
        duals[row] = ray ? lp->ray_sign * lp->row.value[rank] : lp->edge.value[rank];
    }
    scope_spend(scope, 4 * (int64_t)lp->rows.count);
}

const Vector *lp_inverse_row(Scope *scope, Lp *lp, int variable) {
    vector_clear(&lp->edge);
    vector_set(&lp->edge, lp->variables.at[variable].rank, 1);
    lu_solve_transposed(&lp->lu, &lp->edge, false);
    vector_clear(&lp->column);
    for (int k = 0; k < lp->edge.count; k++)
        vector_set(&lp->column, lp->row_at[lp->edge.index[k]], lp->edge.value[lp->edge.index[k]]);
    scope_spend(scope, lp->lu.work);
    lp->lu.work = 0;
    return &lp->column;
}
