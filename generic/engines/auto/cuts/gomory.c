#include <math.h>

#include "engines/auto/cuts/chvatal.h"

static const double INTEGRAL = 1e-6;
enum { LARGEST_DIVISOR = 12 };

static bool is_whole(double value) {
    return fabs(value - round(value)) < INTEGRAL;
}

/* 0 if there is no small one. */
static int common_divisor(const Vector *row) {
    int divisor = 1;
    for (int k = 0; k < row->count; k++) {
        int multiple = divisor;
        while (multiple <= LARGEST_DIVISOR && !is_whole(row->value[row->index[k]] * multiple))
            multiple += divisor;
        if (multiple > LARGEST_DIVISOR)
            return 0;
        divisor = multiple;
    }
    return divisor;
}

static void try_variable(Scope *scope, Combiner *combiner, int variable) {
    Lp *lp = combiner->relaxation->lp;
    const Vector *inverse_row = lp_inverse_row(scope, lp, variable);
    int divisor = common_divisor(inverse_row), factor = 1;
    if (divisor < 2)
        return;
    /* The multiple of the row with the largest fractional part breaks its cut the most. */
    int64_t value = llround(lp->variables.at[variable].value * divisor);
    for (int other = 2; other < divisor; other++)
        if (remainder_of(value * other, divisor) > remainder_of(value * factor, divisor))
            factor = other;
    for (int k = 0; k < inverse_row->count; k++) {
        int row = inverse_row->index[k];
        int weight = remainder_of(llround(inverse_row->value[row] * divisor) * factor, divisor);
        if (weight != 0)
            combiner_add(combiner, lp->rows.at[row].tag, weight);
    }
    combiner_round(combiner, divisor);
}

void find_gomory_cuts(Scope *scope, Combiner *combiner) {
    const Lp *lp = combiner->relaxation->lp;
    for (int j = 0; j < lp->variables.count && !scope_spend(scope, 1); j++)
        if (lp->variables.at[j].rank != NONE && !is_whole(lp->variables.at[j].value))
            try_variable(scope, combiner, j);
}
