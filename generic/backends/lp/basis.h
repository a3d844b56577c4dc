/* What the parts of the simplex method share. */
#pragma once

#include <math.h>

#include "backends/lp/lp.h"
#include "model/digraph.h"

static const double PRIMAL_TOLERANCE = 1e-7, DUAL_TOLERANCE = 1e-10;

/* Frees all that depends on the rows. */
void forget_shape(Lp *lp);

/*
 * Factors the basis anew, and works out the values and reduced costs from it. It outlasts a stop of
 * `scope`, which may be just a turn. False, with no shape, once the program's own scope stops.
 */
bool basis_refresh(Scope *scope, Lp *lp);

/* Leaves the variable's column, in terms of the basis, in `lp->column`. */
void basis_solve_column(Lp *lp, int variable, bool for_update);

/* Moves the basic variables as a step of the variable in `lp->column` demands. */
void basis_move(Lp *lp, double step);

/* Leaves the duals for the true or the perturbed costs in `lp->edge`. */
void basis_solve_duals(Lp *lp, bool perturbed);

/* Brings the variable's place in the heap up to date. */
static inline void heap_update(Lp *lp, int variable) {
    const Variable *own = &lp->variables.at[variable];
    double excess = MAX(own->lower - own->value, own->value - own->upper);
    if (excess > PRIMAL_TOLERANCE)
        heap_set(&lp->infeasible, variable, -heap_key_of(excess * excess / own->weight));
    else
        heap_remove(&lp->infeasible, variable);
}

static inline void release_dual(Variable *slack) {
    if (slack->start_dual > 0 && !slack->is_equation)
        slack->upper = INFINITY;
    slack->start_dual = 0;
}

static inline int direction_of(const Variable *variable) {
    if (variable->rank != NONE || variable->lower == variable->upper)
        return 0;
    return variable->value == variable->lower ? 1 : -1;
}
