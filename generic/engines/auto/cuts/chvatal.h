/* Chvátal-Gomory cuts: sums of inequalities, divided and rounded down in exact integers. */
#pragma once

#include "engines/auto/relax/relaxation.h"

typedef struct Candidate Candidate;

typedef struct Combiner {
    Scope *scope;
    Relaxation *relaxation;
    int *sum, limit; /* of the open sum, by column */
    bool *touched;
    IntList columns;
    int first_multiplier;
    Multipliers multipliers;
    TermList terms;
    LIST_OF(Candidate) candidates;
} Combiner;

Combiner combiner_new(Scope *scope, Relaxation *relaxation);

void combiner_add(Combiner *combiner, int inequality, int weight);

/* Ends the sum, and keeps it as a candidate if the current values break it once it is rounded. */
void combiner_round(Combiner *combiner, int divisor);

/* Makes rows of the best candidates that differ enough, and returns how many. */
int combiner_adopt(Combiner *combiner);

/* Both need a solved program, and offer candidates. */

/* Gomory's multipliers: the fractional parts of a row of the basis's inverse. */
void find_gomory_cuts(Scope *scope, Combiner *combiner);

/* Halves of sums in which nearly all fractional columns are even: blossoms, combs and the like. */
void find_zero_half_cuts(Scope *scope, Combiner *combiner, bool without_directions);

static inline int remainder_of(int64_t value, int divisor) {
    return (int)((value % divisor + divisor) % divisor);
}
