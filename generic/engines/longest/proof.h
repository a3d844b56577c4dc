/* Certificates of the bound on a longest path. doc/certificates.md gives their axioms. */
#pragma once

#include "engines/longest/duals.h"
#include "model/certificate.h"

/* For an acyclic graph: `potential` rises along each arc, from 0 up to `length`. */
Certificate *certify_by_potentials(Scope *scope, int n, const int *potential, int length);

/* The steps of a branch and cut, all of which suppose that a longer path exists. */
typedef struct PathProof {
    const PathProgram *program;
    LIST_OF(ProofRow) steps;
    int finished;     /* the first steps, which leave no case open */
    Combination last; /* after those it refutes a path above the bound; no divisor until then */
} PathProof;

/* The program's rows with these duals, and the supposition. */
Combination combine_duals(const PathProof *proof, const PathDuals *duals);

void prove_by_duals(PathProof *proof, StepKind kind, const PathDuals *duals);
void suppose_value(PathProof *proof, int column, int value);

/* In the memory of the steps, which it changes. NULL if no bound was proven. */
Certificate *finish_proof(PathProof *proof, int bound);
