/* Solving a relaxation, and what its duals prove. No bound rests on floating point. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* Fills in the rest of `bound` from its weights. */
void evaluate_bound(Scope *scope, Relaxation *relaxation);

/* Sets `bound` from the bounds of the columns alone. */
void bound_without_rows(Scope *scope, Relaxation *relaxation);

/* Whether, by `bound`, a free column must keep its better value in a solution that scores `goal`.
 */
bool is_ruled_out(const Relaxation *relaxation, int column, int64_t goal);

/*
 * Sets `bound`, within the variables' current bounds. True if the program is solved; false if the
 * limit fell below `goal` first, or the method stopped or failed.
 */
bool relaxation_optimize(Scope *scope, Relaxation *relaxation, int64_t goal);

/* Appends a node of each column and row where the forest `parent` loses against `bound`. Shuffles.
 */
void list_losses(Scope *scope, const Relaxation *relaxation, const int *parent, Random *random,
                 IntList *places);

/* A value of the program below this suggests that the limit is below `goal`. */
static inline double relaxation_cutoff(const Relaxation *relaxation, int64_t goal) {
    return ((double)goal - 0.01) / relaxation->unit - relaxation->perturbation;
}
