/* Gomory's multipliers: the fractional parts of a row of the basis's inverse. */
#include "engines/auto/relax/rounded_rows.h"

#include <math.h>
#include <stdlib.h>

#include "engines/auto/relax/proof.h"

static const double INTEGRAL = 1e-6, LEAST_VIOLATION = 0.1;
enum { LARGEST_DIVISOR = 12, LARGEST_COEFFICIENT = 50, MOST_TERMS = 600 };

typedef struct Candidate {
    int first_multiplier, multiplier_count, first_term, term_count;
    int divisor, limit;
    double efficacy;
} Candidate;

typedef struct Rounder {
    Relaxation *relaxation;
    LIST_OF(Multiplier) multipliers;
    LIST_OF(Term) terms;
    LIST_OF(Candidate) candidates;
    int *sum; /* by column */
    bool *touched, *covered;
    IntList columns;
} Rounder;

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

static int remainder_of(int64_t value, int divisor) {
    return (int)((value % divisor + divisor) % divisor);
}

static void add_term(Rounder *rounder, int column, int amount) {
    if (!rounder->touched[column]) {
        rounder->touched[column] = true;
        PUSH(&rounder->columns, column);
    }
    rounder->sum[column] += amount;
}

static int add_rows(Rounder *rounder, const Vector *inverse_row, int divisor, int factor) {
    const Lp *lp = rounder->relaxation->lp;
    int limit = 0;
    for (int k = 0; k < inverse_row->count; k++) {
        int row = inverse_row->index[k];
        int weight = remainder_of(llround(inverse_row->value[row] * divisor) * factor, divisor);
        if (weight == 0)
            continue;
        const Statement *statement = &rounder->relaxation->statements.at[lp->rows.at[row].tag];
        int item = statement->kind == ROW_ADDED ? lp->rows.at[row].tag : statement->node;
        PUSH(&rounder->multipliers, (Multiplier){statement->kind, item, weight});
        FOR_TERMS (lp, row, term)
            add_term(rounder, term->column, weight * term->coefficient);
        limit += weight * lp->rows.at[row].limit;
    }
    return limit;
}

/* An arc at its upper bound must lose nothing in the rounding. Its tail's row is tight, and tops it
 * up. */
static int top_up(Rounder *rounder, int divisor) {
    const Relaxation *relaxation = rounder->relaxation;
    int limit = 0;
    for (int k = 0, count = rounder->columns.count; k < count; k++) {
        int j = rounder->columns.at[k], u = relaxation->tail[j];
        int weight = remainder_of(-rounder->sum[j], divisor);
        if (weight == 0 || u == NONE || lp_value(relaxation->lp, j) < 1 - INTEGRAL)
            continue;
        PUSH(&rounder->multipliers, (Multiplier){ROW_TAIL, u, weight});
        FOR_OUT (relaxation->instance->graph, u, a)
            add_term(rounder, relaxation->column_of_arc[a], weight);
        limit += weight;
    }
    return limit;
}

static void round_down(Rounder *rounder, Candidate *candidate, int limit) {
    int divisor = candidate->divisor, largest = 0;
    candidate->limit = (limit - remainder_of(limit, divisor)) / divisor;
    double violation = -candidate->limit, norm = 0;
    for (int k = 0; k < rounder->columns.count; k++) {
        int j = rounder->columns.at[k];
        int coefficient = (rounder->sum[j] - remainder_of(rounder->sum[j], divisor)) / divisor;
        rounder->sum[j] = 0;
        rounder->touched[j] = false;
        if (coefficient != 0)
            PUSH(&rounder->terms, (Term){j, coefficient});
        violation += coefficient * lp_value(rounder->relaxation->lp, j);
        norm += (double)coefficient * coefficient;
        largest = MAX(largest, abs(coefficient));
    }
    rounder->columns.count = 0;
    candidate->multiplier_count = rounder->multipliers.count - candidate->first_multiplier;
    candidate->term_count = rounder->terms.count - candidate->first_term;
    if (violation > LEAST_VIOLATION && largest <= LARGEST_COEFFICIENT)
        candidate->efficacy = violation / sqrt(norm);
}

static void try_variable(Scope *scope, Rounder *rounder, int variable) {
    Lp *lp = rounder->relaxation->lp;
    const Vector *inverse_row = lp_inverse_row(scope, lp, variable);
    Candidate candidate = {.first_multiplier = rounder->multipliers.count,
                           .first_term = rounder->terms.count,
                           .divisor = common_divisor(inverse_row)};
    if (candidate.divisor < 2)
        return;
    /* The multiple of the row with the largest fractional part breaks its cut the most. */
    int divisor = candidate.divisor, factor = 1;
    int64_t value = llround(lp->variables.at[variable].value * divisor);
    for (int other = 2; other < divisor; other++)
        if (remainder_of(value * other, divisor) > remainder_of(value * factor, divisor))
            factor = other;
    int limit = add_rows(rounder, inverse_row, divisor, factor);
    limit += top_up(rounder, divisor);
    scope_spend(scope, 8 * ((int64_t)rounder->columns.count + inverse_row->count));
    round_down(rounder, &candidate, limit);
    if (candidate.efficacy > 0 && candidate.term_count < MOST_TERMS) {
        PUSH(&rounder->candidates, candidate);
    } else {
        rounder->multipliers.count = candidate.first_multiplier;
        rounder->terms.count = candidate.first_term;
    }
}

static int by_efficacy(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    if (a->efficacy != b->efficacy)
        return a->efficacy > b->efficacy ? -1 : 1;
    return a->first_term - b->first_term;
}

/* Of the rows on much the same columns, only the best is worth its place. */
static bool is_new(Rounder *rounder, const Candidate *candidate) {
    const Term *terms = rounder->terms.at + candidate->first_term;
    int shared = 0;
    for (int k = 0; k < candidate->term_count; k++)
        shared += rounder->covered[terms[k].column];
    if (2 * shared > candidate->term_count)
        return false;
    for (int k = 0; k < candidate->term_count; k++)
        rounder->covered[terms[k].column] = true;
    return true;
}

static void adopt(Rounder *rounder, const Candidate *candidate) {
    Relaxation *relaxation = rounder->relaxation;
    relaxation->terms.count = 0;
    for (int k = 0; k < candidate->term_count; k++)
        PUSH(&relaxation->terms, rounder->terms.at[candidate->first_term + k]);
    Combination sum =
        combination_of(relaxation->scope, rounder->multipliers.at + candidate->first_multiplier,
                       candidate->multiplier_count, candidate->divisor);
    relaxation_add_row(relaxation, candidate->limit, (ProofRow){.sum = sum});
}

int separate_rounded_rows(Scope *scope, Relaxation *relaxation) {
    Scope *scratch = scope_open(scope);
    Lp *lp = relaxation->lp;
    Rounder rounder = {.relaxation = relaxation,
                       .multipliers = {.scope = scratch},
                       .terms = {.scope = scratch},
                       .candidates = {.scope = scratch},
                       .sum = NEW_ZEROED(scratch, int, lp->column_count),
                       .touched = NEW_ZEROED(scratch, bool, lp->column_count),
                       .covered = NEW_ZEROED(scratch, bool, lp->column_count),
                       .columns = {.scope = scratch}};
    RESERVE(&rounder.candidates, 1);
    for (int j = 0; j < lp->variables.count && !scope_spend(scope, 1); j++)
        if (lp->variables.at[j].rank != NONE && !is_whole(lp->variables.at[j].value))
            try_variable(scope, &rounder, j);
    qsort(rounder.candidates.at, (size_t)rounder.candidates.count, sizeof(Candidate), by_efficacy);
    int added = 0;
    for (int i = 0; i < rounder.candidates.count; i++)
        if (is_new(&rounder, &rounder.candidates.at[i])) {
            adopt(&rounder, &rounder.candidates.at[i]);
            added++;
        }
    scope_close(scratch);
    return added;
}
