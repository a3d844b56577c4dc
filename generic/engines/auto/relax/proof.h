/* From a relaxation's inequalities to the rows of a certificate. */
#pragma once

#include "engines/auto/presolve/piece.h"
#include "engines/auto/relax/relaxation.h"

typedef struct ProofWriter {
    Scope *scope; /* of the rows */
    const Relaxation *relaxation;
    ProofRows rows;
    int *position; /* by inequality that takes a row of its own */
} ProofWriter;

/* A multiplier names a row of the proof by this in place of an inequality's number. */
static inline int row_reference(int position) {
    return -1 - position;
}

ProofWriter proof_writer_new(Scope *scope, Scope *scratch, const Relaxation *relaxation);

/* First name all that the proof will use, and then state it, outside of any case. */
void proof_will_use(ProofWriter *writer, const Multiplier *multipliers, int count);
void proof_state_used(ProofWriter *writer);

/* Each returns the position of its row. Only a sum is divided, and rounded. */
int proof_add_step(ProofWriter *writer, StepKind kind, const Multiplier *multipliers, int count,
                   int64_t divisor);
/* Supposes that `sign` times the terms come to at most `limit`. */
int proof_suppose(ProofWriter *writer, const TermList *terms, int sign, int64_t limit);
int proof_suppose_score(ProofWriter *writer, int64_t goal);

/* Appends the multipliers that prove the relaxation's `bound`, while no variable is fixed. */
void list_bound_multipliers(const Relaxation *relaxation, Multipliers *multipliers);

/* The proof of that bound. */
Proof proof_of_bound(Scope *scope, const Relaxation *relaxation);
