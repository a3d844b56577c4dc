/* From the last duals of relaxation_optimize, with no column fixed. False if they are useless. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* A weight on the row of a node, or for ROW_ADDED on a statement. */
typedef struct Multiplier {
    RowKind kind;
    int item, weight;
} Multiplier;

Combination combination_of(Scope *scope, const Multiplier *multipliers, int count, int divisor);

/* From the duals of the last relaxation_optimize, with no column fixed. False if they are useless.
 */
bool proof_from_duals(Scope *scope, const Relaxation *relaxation, Proof *proof);
