/*
 * The package with faults in its engines, to see that the checker catches them. The linker sends
 * some calls here. `planted::fault name` switches one on: dominators, cut, clause or arc; or
 * wandering, which only keeps the simplex method idle for a while.
 */
#include <string.h>
#include <tcl.h>

#include "engines/auto/exact/cutting.h"
#include "engines/hamilton/proof/learning.h"
#include "graph/dominators.h"
#include "graph/forest.h"

static const char *const FAULTS[] = {"none", "dominators", "cut", "clause",
                                     "arc",  "wandering",  NULL};
static int fault;

static bool is_planted(const char *name) {
    return strcmp(FAULTS[fault], name) == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
__typeof__(find_dominators) __real_find_dominators, __wrap_find_dominators;
__typeof__(relaxation_add_row) __real_relaxation_add_row, __wrap_relaxation_add_row;
__typeof__(learner_add) __real_learner_add, __wrap_learner_add;
__typeof__(first_solution) __real_first_solution, __wrap_first_solution;
__typeof__(cut_rounds) __real_cut_rounds, __wrap_cut_rounds;

/* A wrong reduction: the dominators of a breadth-first forest, as if it were the whole graph. */
Dominators __wrap_find_dominators(Scope *scope, const Digraph *graph, const bool *is_root) {
    if (!is_planted("dominators"))
        return __real_find_dominators(scope, graph, is_root);
    bool *keep = NEW_ZEROED(scope, bool, graph->m), *reached = NEW_ZEROED(scope, bool, graph->n);
    IntList queue = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        if ((reached[v] = is_root[v]))
            PUSH(&queue, v);
    for (int i = 0; i < queue.count; i++)
        FOR_OUT (graph, queue.at[i], a)
            if (!reached[graph->out[a]]) {
                keep[a] = reached[graph->out[a]] = true;
                PUSH(&queue, graph->out[a]);
            }
    return __real_find_dominators(scope, digraph_filtered(scope, graph, keep), is_root);
}

/* A wrong cut in the relaxation: it is tighter than it may be. */
void __wrap_relaxation_add_row(Relaxation *relaxation, int inequality, int limit) {
    __real_relaxation_add_row(relaxation, inequality, limit - is_planted("cut"));
}

/* One in clause learning: a tour is said to take all ways out of a set, and not just two. */
int __wrap_learner_add(Learner *learner, const int *literals, int count, int least) {
    bool is_cut = least == 2 && learner->level_starts.count > 0;
    return __real_learner_add(learner, literals, count,
                              is_planted("clause") && is_cut ? count : least);
}

/* A wrong solution: the last node hangs from the first, whether there is an arc or not. */
Solution __wrap_first_solution(Scope *scope, const Instance *instance,
                               const Components *components) {
    Solution solution = __real_first_solution(scope, instance, components);
    if (is_planted("arc"))
        solution.parent[instance->graph->n - 1] = 0;
    return solution;
}

/* No small program makes it wander. `last_value` counts the idle turns. */
bool __wrap_cut_rounds(Scope *scope, Cutter *cutter, int patience) {
    cutter->is_wandering =
        is_planted("wandering") && !cutter->is_started && cutter->last_value++ < 2;
    return !cutter->is_wandering && __real_cut_rounds(scope, cutter, patience);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

static int set_fault(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)unused;
    return objc == 2 ? Tcl_GetIndexFromObj(interp, objv[1], FAULTS, "fault", 0, &fault) : TCL_ERROR;
}

int Minlob_Init(Tcl_Interp *interp);

DLLEXPORT int Planted_Init(Tcl_Interp *interp) {
    if (Minlob_Init(interp) != TCL_OK)
        return TCL_ERROR;
    Tcl_CreateObjCommand(interp, "::planted::fault", set_fault, NULL, NULL);
    return TCL_OK;
}
