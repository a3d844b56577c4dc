/* What the duals of the program prove, in the exact integers that a checker will see. */
#pragma once

#include "engines/longest/program.h"
#include "model/instance.h"

typedef struct PathDuals {
    LIST_OF(int64_t) weights; /* by row */
    int64_t scale;            /* the weight of the objective; 0 if the rows contradict each other */
    Wide *reduced;            /* by column */
    Wide limit;               /* on `scale` times the objective, within the columns' bounds */
} PathDuals;

/* Valid whatever state the solver is in. With `is_ray`, it has found the program infeasible. */
void evaluate_duals(Scope *scope, const PathProgram *program, bool is_ray, PathDuals *duals);

/* Whether a solution that gives up `loss` of the limit may still have this value. */
static inline bool may_reach(const PathDuals *duals, Wide loss, int64_t value) {
    return duals->limit - loss >= (Wide)value * duals->scale;
}
