/* A caller built against the header beside it. As a Tcl extension it can reach every function. */
#include "minlob.h"

#include <tcl.h>

static minlob_result_t *result;

#define CHECK(condition)                                                                           \
    ((condition) ? (void)0 : Tcl_AppendResult(interp, "false: " #condition "\n", (char *)NULL))
#define SIZE(field) igraph_vector_int_size(&result->field)

static minlob_result_t **fresh(void) {
    minlob_result_destroy(result);
    return &result;
}

static bool optimal(igraph_error_t error, int value) {
    return !error && result->status == MINLOB_STATUS_OPTIMAL && result->value == value &&
           result->bound == value && result->seconds >= 0 && !result->reason[0];
}

static igraph_bool_t stop(const minlob_progress_t *progress, void *sound) {
    *(bool *)sound = progress->stage[0] && progress->best >= -1 && progress->best <= 20000 &&
                     progress->bound >= -1 && progress->bound <= 20000 && progress->seconds >= 0;
    return true;
}

static void check_cross(Tcl_Interp *interp, const igraph_t *cross) {
    minlob_options_t options = MINLOB_OPTIONS_INIT;
    CHECK(!minlob_solve(cross, &options, fresh()) && result->status == MINLOB_STATUS_NONE);
    CHECK(SIZE(sources) == 2 && result->reason[0]);
    CHECK(optimal(minlob_spantree(cross, NULL, fresh()), 4) && SIZE(edges) == 8);
    CHECK(optimal(minlob_pathcover(cross, &options, fresh()), 3));
    CHECK(igraph_vector_int_list_size(&result->paths) == 3);
    for (int question = MINLOB_QUESTION_INTERNAL; question <= MINLOB_QUESTION_OUTTREE; question++) {
        bool yes = question == MINLOB_QUESTION_PATHS;
        CHECK(!minlob_decide(cross, (minlob_question_t)question, 3, NULL, fresh()));
        CHECK(result->status == (yes ? MINLOB_STATUS_FEASIBLE : MINLOB_STATUS_NONE));
    }
    options.cover = MINLOB_COVER_WALKS;
    CHECK(optimal(minlob_pathcover(cross, &options, fresh()), 2) && SIZE(antichain) == 2);
    options.cover = MINLOB_COVER_CHAINS;
    CHECK(optimal(minlob_pathcover(cross, &options, fresh()), 2) && SIZE(antichain) == 2);
    options.forest = true;
    CHECK(optimal(minlob_solve(cross, &options, fresh()), 3) && SIZE(roots) == 2);
    options.root = 1;
    CHECK(optimal(minlob_outtree(cross, &options, fresh()), 2));
    CHECK(SIZE(parents) == 5 && VECTOR(result->parents)[0] == -2);
    options.root = 5;
    CHECK(minlob_solve(cross, &options, fresh()) == IGRAPH_EINVVID);
}

static void check_ring(Tcl_Interp *interp, const igraph_t *ring) {
    minlob_options_t options = MINLOB_OPTIONS_INIT;
    options.time_limit = 60;
    options.memory_limit = 1 << 30;
    options.seed = 7;
    options.threads = 1;
    options.root = options.from = 2;
    for (int method = MINLOB_METHOD_FPT; method <= MINLOB_METHOD_HEURISTIC; method++) {
        options.method = (minlob_method_t)method;
        CHECK(optimal(minlob_solve(ring, &options, fresh()), 1));
        CHECK(SIZE(parents) == 4 && VECTOR(result->parents)[2] == -1);
    }
    options.method = MINLOB_METHOD_DAG;
    CHECK(minlob_solve(ring, &options, fresh()) == IGRAPH_EINVAL && result->reason[0]);
    options.method = MINLOB_METHOD_AUTO;
    options.cycle = true;
    CHECK(!minlob_hampath(ring, &options, fresh()) && result->status == MINLOB_STATUS_OPTIMAL);
    CHECK(VECTOR(*igraph_vector_int_list_get_ptr(&result->paths, 0))[0] == 2);
    options.to = 3;
    CHECK(!minlob_hampath(ring, &options, fresh()) && result->status == MINLOB_STATUS_NONE);
}

static void check_indexes(Tcl_Interp *interp) {
    igraph_vector_int_list_t sets;
    igraph_vector_int_list_init(&sets, 3);
    for (int i = 0; i < 3; i++)
        igraph_vector_int_push_back(igraph_vector_int_list_get_ptr(&sets, i), i % 2);
    CHECK(optimal(minlob_indexes(&sets, NULL, fresh()), 2));
    CHECK(SIZE(serves) == 3 && SIZE(antichain) == 2);
    igraph_vector_int_list_destroy(&sets);
}

/* A faster release may finish before its first report. */
static void check_progress(Tcl_Interp *interp) {
    igraph_t graph;
    igraph_k_regular_game(&graph, 20000, 3, IGRAPH_UNDIRECTED, true);
    bool sound = false;
    minlob_options_t options = MINLOB_OPTIONS_INIT;
    options.time_limit = 60;
    options.progress = stop;
    options.progress_data = &sound;
    CHECK(!minlob_pathcover(&graph, &options, fresh()));
    CHECK(sound || result->status == MINLOB_STATUS_OPTIMAL);
    igraph_destroy(&graph);
}

/* Loading fails with a line for each broken promise. */
DLLEXPORT int Abi_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0))
        return TCL_ERROR;
    static const char *const names[] = {"a", "b", "x", "c", "d"};
    igraph_t graph;
    igraph_small(&graph, 5, IGRAPH_DIRECTED, 0, 2, 1, 2, 2, 3, 2, 4, -1);
    int code = Minlob_NewGraph(interp, &graph, names);
    igraph_destroy(&graph);
    const igraph_t *cross;
    Tcl_Obj *command = Tcl_GetObjResult(interp);
    Tcl_IncrRefCount(command);
    if (code == TCL_OK)
        code = Minlob_GetGraphFromObj(interp, command, &cross);
    Tcl_DecrRefCount(command);
    if (code != TCL_OK)
        return TCL_ERROR;
    Tcl_ResetResult(interp);
    CHECK(minlob_version()[0]);
    check_cross(interp, cross);
    igraph_ring(&graph, 4, IGRAPH_DIRECTED, false, true);
    check_ring(interp, &graph);
    igraph_destroy(&graph);
    check_indexes(interp);
    check_progress(interp);
    minlob_result_destroy(result);
    return Tcl_GetStringResult(interp)[0] ? TCL_ERROR : TCL_OK;
}
