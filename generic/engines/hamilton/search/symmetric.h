/*
 * SAT for a cycle that an automorphism maps to itself. That leaves at most half the choices, and
 * in a graph with few cycles often still some. It never proves that there is none.
 */
#pragma once

#include "engines/hamilton/search/sat.h"

typedef struct SymmetricSat SymmetricSat;

/*
 * The automorphisms are those of the tables, as alike gadgets need not be alike inside. Lives in
 * the partition's scope.
 */
SymmetricSat *symmetric_start(Partition *partition, uint64_t seed);

/* Shares `work` among the automorphisms. OUTCOME_NONE says only that each has been ruled out. */
Outcome symmetric_continue(SymmetricSat *search, Scope *turn, int64_t work, bool *tour);
