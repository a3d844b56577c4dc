#include "engines/auto/relax/dual_bound.h"

#include <math.h>

static const double LEAST_LOSS = 0.05, LARGEST_WEIGHT = 0x1p58, RAY_SCALE = 720720.0 * 16;

/* The right side with which a weight can use the row. False if its sign does not fit. */
static bool side_of_row(const Lp *lp, int row, int64_t weight, int64_t *side) {
    const Variable *slack = lp_slack(lp, row);
    int limit = lp->rows.at[row].limit;
    bool is_capped = slack->is_equation || (slack->start_dual == 0 && slack->upper < limit);
    *side = limit - (int64_t)(weight > 0 ? slack->lower : is_capped ? slack->upper : 0);
    return weight > 0 || is_capped;
}

void evaluate_bound(Scope *scope, Relaxation *relaxation) {
    const Lp *lp = relaxation->lp;
    DualBound *bound = &relaxation->bound;
    int64_t *reduced = bound->reduced, side, product;
    for (int j = 0; j < lp->column_count; j++)
        reduced[j] = bound->is_ray ? 0 : relaxation->columns.gain[j] * relaxation->scale;
    __int128 total = 0;
    bool overflows = false;
    for (int row = 0; row < lp->rows.count; row++) {
        int64_t *weight = &bound->weights.at[row];
        if (*weight == 0 || !side_of_row(lp, row, *weight, &side)) {
            *weight = 0;
            continue;
        }
        total += (__int128)*weight * side;
        FOR_TERMS (lp, row, term)
            overflows |=
                __builtin_mul_overflow(*weight, term->coefficient, &product) ||
                __builtin_sub_overflow(reduced[term->column], product, &reduced[term->column]);
    }
    for (int j = 0; j < lp->column_count; j++) {
        const Variable *variable = &lp->variables.at[j];
        if ((reduced[j] > 0 ? variable->upper : variable->lower) > 0)
            total += reduced[j];
    }
    __int128 limit = total / relaxation->scale - (total % relaxation->scale < 0);
    bool is_void = overflows || limit > NO_LIMIT || (bound->is_ray && total >= 0);
    bound->limit = is_void ? NO_LIMIT : bound->is_ray ? NO_SCORE : (int64_t)MAX(limit, NO_SCORE);
    bound->fraction = (int64_t)(total - limit * relaxation->scale);
    bound->value =
        is_void || bound->is_ray ? (double)bound->limit : (double)total / (double)relaxation->scale;
    scope_spend(scope, lp->terms.count / 2 + (int64_t)lp->variables.count);
}

void bound_without_rows(Scope *scope, Relaxation *relaxation) {
    for (int row = 0; row < relaxation->bound.weights.count; row++)
        relaxation->bound.weights.at[row] = 0;
    evaluate_bound(scope, relaxation);
}

bool is_ruled_out(const Relaxation *relaxation, int column, int64_t goal) {
    const DualBound *bound = &relaxation->bound;
    __int128 spare = (__int128)(bound->limit - goal) * relaxation->scale + bound->fraction;
    return bound->limit < NO_LIMIT &&
           (bound->reduced[column] > spare || bound->reduced[column] < -spare);
}

static void bound_by_duals(Scope *scope, Relaxation *relaxation, bool is_ray) {
    Lp *lp = relaxation->lp;
    DualBound *bound = &relaxation->bound;
    bound->weights.count = 0;
    RESERVE(&bound->weights, lp->rows.count + 1);
    bound->is_ray = is_ray;
    double *duals = NEW_ZEROED(scope, double, lp->rows.count);
    lp_duals(scope, lp, is_ray, duals);
    double factor = is_ray ? RAY_SCALE : relaxation->unit * (double)relaxation->scale;
    for (int row = 0; row < lp->rows.count; row++) {
        double weight = duals[row] * factor;
        bound->weights.at[bound->weights.count++] =
            fabs(weight) < LARGEST_WEIGHT ? llround(weight) : 0;
    }
    scope_free(scope, duals);
    evaluate_bound(scope, relaxation);
}

bool relaxation_optimize(Scope *scope, Relaxation *relaxation, int64_t goal) {
    Lp *lp = relaxation->lp;
    for (double cutoff = relaxation_cutoff(relaxation, goal);;) {
        LpOutcome outcome = lp_solve(scope, lp, cutoff);
        bound_by_duals(scope, relaxation, outcome == LP_INFEASIBLE);
        if (relaxation->bound.limit < goal || outcome == LP_STOPPED)
            return false;
        if (outcome == LP_INFEASIBLE) {
            if (!lp_admit_all(lp))
                return false;
        } else if (!(relaxation->bound.value / relaxation->unit > lp->value + lp->least_promise &&
                     lp_admit_promising(scope, lp))) {
            if (outcome == LP_OPTIMAL)
                return true;
            cutoff = -INFINITY;
        }
    }
}

void list_losses(Scope *scope, const Relaxation *relaxation, const int *parent, Random *random,
                 IntList *places) {
    Scope *scratch = scope_open(scope);
    const Lp *lp = relaxation->lp;
    const Columns *columns = &relaxation->columns;
    const DualBound *bound = &relaxation->bound;
    const bool *is_set = columns_of_forest(scratch, columns, relaxation->instance, parent);
    int64_t least = (int64_t)(LEAST_LOSS * (double)relaxation->scale);
    for (int j = 0; j < columns->count; j++)
        if (bound->reduced[j] * (is_set[j] ? -1 : 1) > least)
            PUSH(places, columns->head[j]);
    for (int row = 0; row < lp->rows.count; row++) {
        const LpRow *own = &lp->rows.at[row];
        if (bound->weights.at[row] <= 0 || own->count == 0)
            continue;
        int slack = own->limit;
        FOR_TERMS (lp, row, term)
            slack -= term->coefficient * is_set[term->column];
        if (slack * bound->weights.at[row] > least)
            PUSH(places,
                 columns->head[lp->terms.at[own->start + random_below(random, own->count)].column]);
    }
    random_shuffle(random, places->at, places->count);
    scope_spend(scope, (int64_t)lp->column_count + lp->terms.count);
    scope_close(scratch);
}
