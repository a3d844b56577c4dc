#include "engines/longest/duals.h"

#include <math.h>
#include <stdlib.h>

/* Every whole number up to 16 divides the scale, so that most duals are exact in it. */
static const int64_t SCALE = (int64_t)720720 << 12;
static const double LARGEST_DUAL = 1e9;

static int64_t common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

static void round_duals(Scope *scope, Lp *lp, bool is_ray, PathDuals *duals) {
    double *values = NEW_ZEROED(scope, double, lp->rows.count);
    lp_duals(scope, lp, is_ray, values);
    int64_t common = SCALE;
    duals->weights.count = 0;
    for (int row = 0; row < lp->rows.count; row++) {
        bool is_valid =
            fabs(values[row]) < LARGEST_DUAL && (values[row] > 0 || lp_slack(lp, row)->is_equation);
        PUSH(&duals->weights, is_valid ? llround(values[row] * (double)SCALE) : 0);
        if (common > 1)
            common = common_divisor(common, llabs(duals->weights.at[row]));
    }
    for (int row = 0; row < lp->rows.count && common > 1; row++)
        duals->weights.at[row] /= common;
    duals->scale = is_ray ? 0 : SCALE / common;
    scope_free(scope, values);
}

void evaluate_duals(Scope *scope, const PathProgram *program, bool is_ray, PathDuals *duals) {
    Lp *lp = program->lp;
    round_duals(scope, lp, is_ray, duals);
    duals->limit = 0;
    for (int j = 0; j < lp->column_count; j++)
        duals->reduced[j] = (Wide)duals->scale * (int)lp->objective[j];
    for (int row = 0; row < lp->rows.count; row++) {
        Wide weight = duals->weights.at[row];
        if (weight == 0)
            continue;
        duals->limit += weight * lp->rows.at[row].limit;
        FOR_TERMS (lp, row, term)
            duals->reduced[term->column] -= weight * term->coefficient;
    }
    for (int j = 0; j < lp->column_count; j++)
        if ((duals->reduced[j] > 0 ? lp->variables.at[j].upper : lp->variables.at[j].lower) > 0)
            duals->limit += duals->reduced[j];
    scope_spend(scope, lp->terms.count + 4 * (int64_t)lp->variables.count);
}
