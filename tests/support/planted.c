/*
 * The package with faults in its engines, to see that the checker catches them. The linker sends
 * some calls here. `planted::fault name` switches one on: dominators, cover or cut.
 */
#include <string.h>
#include <tcl.h>

#include "engines/hamilton/proof/learning.h"
#include "graph/dominators.h"
#include "graph/matching.h"

static const char *const FAULTS[] = {"none", "dominators", "cover", "cut", NULL};
static int fault;

static bool is_planted(const char *name) {
    return strcmp(FAULTS[fault], name) == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
__typeof__(find_dominators) __real_find_dominators, __wrap_find_dominators;
__typeof__(matching_maximize) __real_matching_maximize, __wrap_matching_maximize;
__typeof__(learner_add) __real_learner_add, __wrap_learner_add;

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

/* A wrong bound: the matching overlooks the last arc of each node. */
bool __wrap_matching_maximize(Scope *scope, const Digraph *graph, Matching *matching) {
    if (!is_planted("cover") || matching->size > 0)
        return __real_matching_maximize(scope, graph, matching);
    bool *keep = NEW(scope, bool, graph->m);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            keep[a] = a + 1 < graph->out_start[u + 1];
    return __real_matching_maximize(scope, digraph_filtered(scope, graph, keep), matching);
}

/* A wrong cut: a subtour is said to be left by all of its ways out, and not by two. */
int __wrap_learner_add(Learner *learner, const int *literals, int count, int least) {
    bool is_cut = least == 2 && learner->level_starts.count > 0;
    return __real_learner_add(learner, literals, count,
                              is_planted("cut") && is_cut ? count : least);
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
