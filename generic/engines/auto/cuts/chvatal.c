#include "engines/auto/cuts/chvatal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double LEAST_VIOLATION = 0.05;
enum { LARGEST_COEFFICIENT = 50, MOST_TERMS = 600, TERMS_PER_ARC_OF_A_NODE = 200 };

struct Candidate {
    int first_multiplier, multiplier_count, first_term, term_count;
    int divisor, limit;
    double efficacy;
};

Combiner combiner_new(Scope *scope, Relaxation *relaxation) {
    return (Combiner){.scope = scope,
                      .relaxation = relaxation,
                      .sum = NEW_ZEROED(scope, int, relaxation->columns.count),
                      .touched = NEW_ZEROED(scope, bool, relaxation->columns.count),
                      .columns = {.scope = scope},
                      .multipliers = {.scope = scope},
                      .terms = {.scope = scope},
                      .candidates = {.scope = scope}};
}

void combiner_add(Combiner *combiner, int inequality, int weight) {
    TermList *terms = &combiner->relaxation->terms;
    terms->count = 0;
    combiner->limit += weight * inequality_terms(combiner->relaxation, inequality, terms);
    PUSH(&combiner->multipliers, (Multiplier){inequality, weight});
    for (const Term *term = terms->at; term < terms->at + terms->count; term++) {
        if (!combiner->touched[term->column])
            PUSH(&combiner->columns, term->column);
        combiner->touched[term->column] = true;
        combiner->sum[term->column] += weight * term->coefficient;
    }
    scope_spend(combiner->scope, 4 + 3 * (int64_t)terms->count);
}

/* A column with a high value loses less by taking its bound up to a multiple than by rounding. */
static void top_up(Combiner *combiner, int j, int divisor) {
    const Relaxation *relaxation = combiner->relaxation;
    int remainder = remainder_of(combiner->sum[j], divisor), lack = divisor - remainder;
    if (remainder == 0)
        return;
    double value = lp_value(relaxation->lp, j);
    int bound = inequality_number(relaxation, INEQUALITY_COLUMN, j);
    if (relaxation->pair[j] != NONE) {
        int opposite = relaxation->columns.opposite[j];
        if (remainder_of(combiner->sum[opposite], divisor) == remainder) {
            value += lp_value(relaxation->lp, opposite);
            bound = relaxation->pair[j];
        }
    }
    if (lack * (1 - value) < remainder * value)
        combiner_add(combiner, bound, lack);
}

static int divide_down(int value, int divisor) {
    return (value - remainder_of(value, divisor)) / divisor;
}

void combiner_round(Combiner *combiner, int divisor) {
    const Relaxation *relaxation = combiner->relaxation;
    for (int k = 0; k < combiner->columns.count; k++)
        top_up(combiner, combiner->columns.at[k], divisor);
    Candidate candidate = {.first_multiplier = combiner->first_multiplier,
                           .first_term = combiner->terms.count,
                           .divisor = divisor,
                           .limit = divide_down(combiner->limit, divisor)};
    double violation = -candidate.limit, norm = 1;
    int largest = 0, slack = candidate.limit;
    for (int k = 0; k < combiner->columns.count; k++) {
        int j = combiner->columns.at[k], coefficient = divide_down(combiner->sum[j], divisor);
        combiner->sum[j] = 0;
        combiner->touched[j] = false;
        if (coefficient != 0)
            PUSH(&combiner->terms, (Term){j, coefficient});
        violation += coefficient * lp_value(relaxation->lp, j);
        slack -= relaxation->incumbent ? coefficient * relaxation->incumbent[j] : 0;
        norm += (double)coefficient * coefficient;
        largest = MAX(largest, abs(coefficient));
    }
    combiner->columns.count = combiner->limit = 0;
    candidate.multiplier_count = combiner->multipliers.count - candidate.first_multiplier;
    candidate.term_count = combiner->terms.count - candidate.first_term;
    candidate.efficacy = violation / sqrt(norm);
    int64_t most = MOST_TERMS + TERMS_PER_ARC_OF_A_NODE * (int64_t)relaxation->columns.arc_count /
                                    relaxation->instance->graph->n;
    if (violation > LEAST_VIOLATION && largest <= LARGEST_COEFFICIENT &&
        candidate.term_count < most && (!relaxation->incumbent || slack == 0)) {
        PUSH(&combiner->candidates, candidate);
    } else {
        combiner->multipliers.count = candidate.first_multiplier;
        combiner->terms.count = candidate.first_term;
    }
    combiner->first_multiplier = combiner->multipliers.count;
}

static int by_efficacy(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    if (a->efficacy != b->efficacy)
        return a->efficacy > b->efficacy ? -1 : 1;
    return a->first_term - b->first_term;
}

/* Of the rows on much the same columns, only the best is worth its place. */
static bool is_new(const Combiner *combiner, const Candidate *candidate, bool *covered) {
    const Term *terms = combiner->terms.at + candidate->first_term;
    int shared = 0;
    for (int k = 0; k < candidate->term_count; k++)
        shared += covered[terms[k].column];
    if (2 * shared > candidate->term_count)
        return false;
    for (int k = 0; k < candidate->term_count; k++)
        covered[terms[k].column] = true;
    return true;
}

static void adopt(Combiner *combiner, const Candidate *candidate) {
    Relaxation *relaxation = combiner->relaxation;
    relaxation->terms.count = 0;
    for (int k = 0; k < candidate->term_count; k++)
        PUSH(&relaxation->terms, combiner->terms.at[candidate->first_term + k]);
    Derivation sum = {.count = candidate->multiplier_count,
                      .multipliers =
                          NEW(relaxation->scope, Multiplier, candidate->multiplier_count),
                      .divisor = candidate->divisor};
    memcpy(sum.multipliers, combiner->multipliers.at + candidate->first_multiplier,
           (size_t)sum.count * sizeof *sum.multipliers);
    relaxation_add_row(relaxation, relaxation_derive(relaxation, sum), candidate->limit);
}

int combiner_adopt(Combiner *combiner) {
    RESERVE(&combiner->candidates, 1);
    qsort(combiner->candidates.at, (size_t)combiner->candidates.count, sizeof(Candidate),
          by_efficacy);
    bool *covered = NEW_ZEROED(combiner->scope, bool, combiner->relaxation->columns.count);
    int added = 0;
    for (int i = 0; i < combiner->candidates.count; i++)
        if (is_new(combiner, &combiner->candidates.at[i], covered)) {
            adopt(combiner, &combiner->candidates.at[i]);
            added++;
        }
    return added;
}
