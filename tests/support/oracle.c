/*
 * Brute force for the tests: `oracle::leaves n arcs mode ?root?` on the nodes 0 to n-1, where mode
 * is tree, forest or paths. It gives the fewest leaves, or 0 if there is no such forest.
 */
#include <stdlib.h>
#include <string.h>

#include <tcl.h>

#include "tcl/compat.h"

enum { MAX_NODES = 22, NO_WAY = 100 };
typedef enum Mode { TREE, FOREST, PATHS } Mode;

typedef struct Problem {
    int n;
    unsigned successors[MAX_NODES];
    unsigned roots;
    unsigned rivals[MAX_NODES]; /* by root: the nodes of its source component */
} Problem;

static int find_roots(Problem *problem, int root) {
    unsigned reach[MAX_NODES];
    int n = problem->n, sources = 0;
    for (int v = 0; v < n; v++)
        reach[v] = problem->successors[v] | 1U << v;
    for (int via = 0; via < n; via++)
        for (int v = 0; v < n; v++)
            if (reach[v] >> via & 1)
                reach[v] |= reach[via];
    for (int v = 0; v < n; v++) {
        unsigned ancestors = 0;
        for (int u = 0; u < n; u++)
            ancestors |= (reach[u] >> v & 1) << u;
        if (ancestors & ~reach[v])
            continue;
        sources += __builtin_ctz(ancestors) == v;
        problem->rivals[v] = ancestors;
        if (root < 0 || v == root || !(ancestors >> root & 1))
            problem->roots |= 1U << v;
    }
    return sources;
}

/*
 * A forest is laid down path by path, and each path costs a leaf. For each set of covered nodes it
 * is enough to know the least cost, and where a path can end at that cost.
 */
static int fewest_leaves(const Problem *problem, unsigned char *cost, unsigned *ends) {
    unsigned all = (1U << problem->n) - 1;
    memset(cost, NO_WAY, (size_t)all + 1);
    cost[0] = 0;
    for (unsigned covered = 0; covered < all; covered++) {
        if (cost[covered] == NO_WAY)
            continue;
        unsigned free_steps = 0, new_paths = 0;
        for (int v = 0; v < problem->n; v++) {
            free_steps |= ends[covered] >> v & 1 ? problem->successors[v] : 0;
            new_paths |= covered >> v & 1 ? problem->successors[v] : 0;
            new_paths |= problem->rivals[v] & covered ? 0 : problem->roots & 1U << v;
        }
        for (unsigned left = new_paths & ~covered; left; left &= left - 1) {
            unsigned step = left & -left, next = covered | step;
            int total = cost[covered] + !(free_steps & step);
            if (total < cost[next]) {
                cost[next] = (unsigned char)total;
                ends[next] = 0;
            }
            if (total == cost[next])
                ends[next] |= step;
        }
    }
    return cost[all] == NO_WAY ? 0 : cost[all];
}

static int read_problem(Tcl_Interp *interp, Tcl_Obj *order, Tcl_Obj *arcs, Problem *problem) {
    Tcl_Size count;
    Tcl_Obj **ends;
    if (Tcl_GetIntFromObj(interp, order, &problem->n) || problem->n < 0 || problem->n > MAX_NODES ||
        Tcl_ListObjGetElements(interp, arcs, &count, &ends))
        return TCL_ERROR;
    for (Tcl_Size i = 0; i + 1 < count; i += 2) {
        int tail, head;
        if (Tcl_GetIntFromObj(interp, ends[i], &tail) ||
            Tcl_GetIntFromObj(interp, ends[i + 1], &head) || tail < 0 || head < 0 ||
            tail >= problem->n || head >= problem->n)
            return TCL_ERROR;
        problem->successors[tail] |= 1U << head;
    }
    return TCL_OK;
}

static int leaves_command(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    static const char *const modes[] = {"tree", "forest", "paths", NULL};
    (void)unused;
    Problem problem = {0};
    int mode, root = -1, leaves = 0;
    if (objc < 4 || read_problem(interp, objv[1], objv[2], &problem) ||
        Tcl_GetIndexFromObj(interp, objv[3], modes, "mode", 0, &mode) ||
        (objc > 4 && Tcl_GetIntFromObj(interp, objv[4], &root))) {
        Tcl_WrongNumArgs(interp, 1, objv, "n arcs tree|forest|paths ?root?");
        return TCL_ERROR;
    }
    int sources = 1;
    if (mode == PATHS)
        problem.roots = (1U << problem.n) - 1;
    else
        sources = find_roots(&problem, root);
    if ((mode != TREE || sources == 1) && (root < 0 || problem.roots >> root & 1)) {
        unsigned char *cost = malloc((size_t)1 << problem.n);
        unsigned *ends = calloc((size_t)1 << problem.n, sizeof *ends);
        leaves = cost && ends ? fewest_leaves(&problem, cost, ends) : -1;
        free(cost);
        free(ends);
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(leaves));
    return TCL_OK;
}

DLLEXPORT int Oracle_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0))
        return TCL_ERROR;
    Tcl_CreateObjCommand(interp, "::oracle::leaves", leaves_command, NULL, NULL);
    return TCL_OK;
}
