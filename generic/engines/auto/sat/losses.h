/*
 * A proof's sum says exactly what each slack row and each costly pick takes off its limit. These
 * losses are stated here as literals, each of which is true at least when its loss occurs.
 */
#pragma once

#include "engines/auto/presolve/piece.h"
#include "engines/auto/sat/clauses.h"

/* A whole number that is not negative: the true inputs, less `base`, divided by `step`. */
typedef struct Counter {
    IntList inputs;
    int base, step;
    LIST_OF(const int *) levels; /* levels[k][i]: more than k of the inputs up to i are true */
} Counter;

/* The `level`th unit of a counter, or without one a plain literal. */
typedef struct Loss {
    int literal;
    int64_t weight;
    Counter *counter;
    int level;
    int64_t next_weight; /* of the counter's next unit; 0 once that is a loss too */
} Loss;

typedef struct Losses {
    Formula *formula;
    LIST_OF(Loss) list;
    int64_t divisor, total; /* divisor times the score is at most the total, less the losses */
} Losses;

/* The proof may have cuts and sums, but no cases. */
Losses losses_of_proof(Scope *scope, Clauses *clauses, const Proof *proof);

/* Each true literal after the first costs `weight`. */
void add_excess(Losses *losses, const IntList *literals, int64_t weight);

void add_next_unit(Losses *losses, Loss loss);
