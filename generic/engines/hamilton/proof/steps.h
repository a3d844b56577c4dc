/* Writes what a Learner has learnt as steps of a certificate. */
#pragma once

#include "engines/hamilton/proof/learning.h"
#include "model/certificate.h"

typedef LIST_OF(ProofRow) Steps;

/* A Learner's variable as a certificate names it. With `is_opposite` it is 1 where that one is 0.
 */
typedef struct VariableName {
    int tail, head;
    bool is_opposite;
} VariableName;

/* Marks the constraints that the Learner's refutation rests on. */
bool *needed_constraints(Scope *scope, const Learner *learner);

/*
 * Derives the needed clauses, each in a case of its own, and concludes the case that is open.
 * `row_of` holds the row of each needed constraint that was given, and gets those of the others.
 */
void write_refutation(Steps *steps, const Learner *learner, const VariableName *names,
                      const bool *needed, int *row_of);
