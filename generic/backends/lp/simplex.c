/* The dual simplex method, with steepest edge (Forrest and Goldfarb) and Harris's ratio test. */
#include <math.h>

#include "backends/lp/basis.h"

static const double SMALLEST_PIVOT = 1e-6, LEAST_WEIGHT = 1e-3;
enum { SOLVES_PER_FACTORIZATION = 3, LEAST_SOLVE_WORK = 20000 };

static inline int add_alpha(Price *prices, int *priced, int count, int j, double alpha) {
    bool is_new = !prices[j].listed;
    priced[count] = j;
    prices[j].listed = true;
    prices[j].alpha += alpha;
    return count + is_new;
}

static void compute_pivot_row(Lp *lp, int rank) {
    vector_clear(&lp->row);
    vector_set(&lp->row, rank, 1);
    lu_solve_transposed(&lp->lu, &lp->row, true);
    Price *prices = lp->prices;
    int *priced = lp->priced, count = 0;
    for (int k = 0; k < lp->row.count; k++) {
        int row = lp->row_at[lp->row.index[k]];
        double multiplier = lp->row.value[lp->row.index[k]];
        const Term *terms = lp->terms.at + lp->rows.at[row].start;
        for (const Term *term = terms; term < terms + lp->rows.at[row].admitted_count; term++)
            count = add_alpha(prices, priced, count, term->column, multiplier * term->coefficient);
        count = add_alpha(prices, priced, count, lp->column_count + row, multiplier);
        lp->lu.work += 2 * lp->rows.at[row].admitted_count;
    }
    lp->priced_count = count;
}

/* Most entries of a long pivot row cancel, so the first pass also drops those. */
static int choose_entering(Lp *lp, double sign) {
    double limit = INFINITY, largest = 0;
    int count = 0;
    for (int k = 0; k < lp->priced_count; k++) {
        Price *price = &lp->prices[lp->priced[k]];
        lp->priced[count] = lp->priced[k];
        count += price->listed = price->alpha != 0;
        double alpha = price->alpha * sign * price->direction;
        double margin = DUAL_TOLERANCE - price->reduced_cost * price->direction;
        if ((alpha > SMALLEST_PIVOT) & (margin < limit * alpha))
            limit = margin / alpha;
    }
    lp->priced_count = count;
    int entering = NONE;
    limit = MAX(limit, 0);
    for (int k = 0; k < lp->priced_count; k++) {
        const Price *price = &lp->prices[lp->priced[k]];
        double alpha = price->alpha * sign * price->direction;
        if ((alpha > MAX(largest, SMALLEST_PIVOT)) &
            (-price->reduced_cost * price->direction <= limit * alpha)) {
            largest = alpha;
            entering = lp->priced[k];
        }
    }
    return entering;
}

/* Takes the dual step, and clears the pivot row. */
static void step_duals(Lp *lp, double step) {
    for (int k = 0; k < lp->priced_count; k++) {
        Price *price = &lp->prices[lp->priced[k]];
        price->reduced_cost -= step * price->alpha;
        price->alpha = 0;
        price->listed = false;
    }
    lp->priced_count = 0;
}

static void update_weights(Lp *lp, int entering, double pivot) {
    double weight = 0;
    vector_clear(&lp->edge);
    for (int k = 0; k < lp->row.count; k++) {
        double value = lp->row.value[lp->row.index[k]];
        vector_set(&lp->edge, lp->row.index[k], value);
        weight += value * value;
    }
    lu_solve(&lp->lu, &lp->edge, false);
    for (int k = 0; k < lp->column.count; k++) {
        int rank = lp->column.index[k];
        double ratio = lp->column.value[rank] / pivot;
        Variable *variable = &lp->variables.at[lp->basic_at[rank]];
        double updated = variable->weight + ratio * (ratio * weight - 2 * lp->edge.value[rank]);
        variable->weight = MAX(updated, LEAST_WEIGHT);
    }
    lp->variables.at[entering].weight = MAX(weight / (pivot * pivot), LEAST_WEIGHT);
}

static void exchange(Lp *lp, int leaving, int entering, double bound, double pivot) {
    Variable *out = &lp->variables.at[leaving], *in = &lp->variables.at[entering];
    Price *price = &lp->prices[entering];
    if (price->reduced_cost * price->direction > 0) {
        in->cost -= price->reduced_cost;
        price->reduced_cost = 0;
    }
    double dual_step = price->reduced_cost / price->alpha, step = (out->value - bound) / pivot;
    lp->value += price->reduced_cost * step;
    step_duals(lp, dual_step);
    update_weights(lp, entering, pivot);
    basis_move(lp, step);
    in->value += step;
    in->rank = lu_update(&lp->lu, out->rank, pivot);
    lp->basic_at[in->rank] = entering;
    out->value = bound;
    out->rank = NONE;
    heap_update(lp, leaving);
    heap_update(lp, entering);
    lp->prices[leaving].reduced_cost = -out->start_dual - dual_step;
    release_dual(out);
    lp->prices[leaving].direction = direction_of(out);
    price->direction = 0;
}

/* False if the leaving variable cannot be brought within its bounds. */
static bool pivot_once(Scope *scope, Lp *lp) {
    int leaving = lp->infeasible.at[0].item;
    Variable *out = &lp->variables.at[leaving];
    double sign = out->value > out->upper ? 1 : -1;
    compute_pivot_row(lp, out->rank);
    int entering = choose_entering(lp, sign);
    if (sign > 0 && out->start_dual > 0 &&
        (entering == NONE ||
         out->start_dual <= fabs(lp->prices[entering].reduced_cost / lp->prices[entering].alpha))) {
        lp->value -= out->start_dual * out->value;
        step_duals(lp, -out->start_dual);
        release_dual(out);
        heap_update(lp, leaving);
        return true;
    }
    if (entering == NONE) {
        step_duals(lp, 0);
        lp->ray_sign = -sign;
        return false;
    }
    basis_solve_column(lp, entering, true);
    double pivot = lp->column.value[out->rank], alpha = lp->prices[entering].alpha;
    bool agree = fabs(pivot - alpha) <= SMALLEST_PIVOT * fabs(alpha);
    if (agree || lp->lu.rank_count == lp->lu.size) {
        exchange(lp, leaving, entering, sign > 0 ? out->upper : out->lower, agree ? pivot : alpha);
    } else {
        step_duals(lp, 0);
        basis_refresh(scope, lp);
    }
    return true;
}

static bool needs_refresh(const Lp *lp) {
    return !lp->shape_scope || lp->lu.rank_count == lp->lu.capacity ||
           lp->solve_work > SOLVES_PER_FACTORIZATION * lp->factor_work + LEAST_SOLVE_WORK;
}

LpOutcome lp_solve(Scope *scope, Lp *lp, double cutoff) {
    for (;;) {
        if (needs_refresh(lp) && !basis_refresh(scope, lp))
            return LP_STOPPED;
        if (lp->infeasible.count == 0)
            return LP_OPTIMAL;
        if (lp->value < cutoff)
            return LP_CUT_OFF;
        if (!pivot_once(scope, lp))
            return LP_INFEASIBLE;
        int64_t work = lp->lu.work;
        lp->solve_work += work;
        lp->lu.work = 0;
        if (scope_spend(scope, work + 50))
            return LP_STOPPED;
    }
}
