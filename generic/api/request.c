#include "api/request.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/finishing.h"
#include "store/igraph/convert.h"

static const double REPORT_INTERVAL = 0.1;

/* The options of version 1.0 end with `cover`. */
static const size_t FIRST_OPTIONS_SIZE = offsetof(minlob_options_t, cover) + sizeof(minlob_cover_t);

typedef struct OwnedResult {
    minlob_result_t result;
    char reason[sizeof((Failure *)NULL)->message];
} OwnedResult;

typedef struct Run {
    ApiRequest request;
    ApiSolver *solver;
    const igraph_t *graph;
    const minlob_options_t *options;
    double next_report;
    Reply reply;
    OwnedResult *owned;
} Run;

const char *minlob_version(void) {
    return PACKAGE_VERSION;
}

/* igraph's destructors pass over a vector that is all zero, and call no handler. */
static void clear_result(minlob_result_t *result) {
    igraph_vector_int_destroy(&result->parents);
    igraph_vector_int_destroy(&result->roots);
    igraph_vector_int_destroy(&result->sources);
    igraph_vector_int_destroy(&result->edges);
    igraph_vector_int_destroy(&result->antichain);
    igraph_vector_int_destroy(&result->serves);
    igraph_vector_int_list_destroy(&result->paths);
    *result = (minlob_result_t){.reason = result->reason};
}

void minlob_result_destroy(minlob_result_t *result) {
    if (result)
        clear_result(result);
    free(result);
}

int request_vertex(const ApiRequest *request, igraph_integer_t vertex, const char *what) {
    if (vertex < -1 || vertex >= request->graph->n)
        scope_fail(request->scope, STATUS_NODE, "bad %s %lld: must be -1 or a vertex below %d",
                   what, (long long)vertex, request->graph->n);
    return (int)vertex;
}

int request_constant(const ApiRequest *request, int constant, size_t count, const char *what) {
    if (constant < 0 || (size_t)constant >= count)
        scope_fail(request->scope, STATUS_USAGE, "bad %s %d: must be a minlob_%s_t", what, constant,
                   what);
    return constant;
}

static bool poll_caller(void *data, const Progress *progress) {
    Run *run = data;
    const minlob_options_t *options = &run->request.options;
    if (!options->progress || progress->seconds < run->next_report)
        return false;
    run->next_report = progress->seconds + REPORT_INTERVAL;
    minlob_progress_t report = {progress->stage, progress->best, progress->bound,
                                progress->seconds};
    return options->progress(&report, options->progress_data);
}

/* A caller that was compiled against an older header has a shorter struct. */
static minlob_options_t copy_options(Scope *scope, const minlob_options_t *given) {
    minlob_options_t options = MINLOB_OPTIONS_INIT;
    if (given && (given->size < FIRST_OPTIONS_SIZE || given->size > sizeof options))
        scope_fail(scope, STATUS_USAGE,
                   "bad options: start from MINLOB_OPTIONS_INIT, in a minlob.h no newer than %s",
                   PACKAGE_VERSION);
    if (given)
        memcpy(&options, given, given->size);
    return options;
}

static void apply_options(ApiRequest *request) {
    static const Method methods[] = {
        [MINLOB_METHOD_AUTO] = METHOD_AUTO, [MINLOB_METHOD_DAG] = METHOD_DAG,
        [MINLOB_METHOD_FPT] = METHOD_FPT,   [MINLOB_METHOD_DP] = METHOD_DP,
        [MINLOB_METHOD_ILP] = METHOD_ILP,   [MINLOB_METHOD_HEURISTIC] = METHOD_HEURISTIC};
    Scope *scope = request->scope;
    const minlob_options_t *options = &request->options;
    if (options->threads < 0 || options->threads > MAX_THREADS)
        scope_fail(scope, STATUS_USAGE, "bad thread count %d: must be from 0 to %d",
                   options->threads, MAX_THREADS);
    if (isnan(options->time_limit))
        scope_fail(scope, STATUS_USAGE, "bad time limit: must be a number");
    if (options->time_limit >= 0)
        scope_limit_seconds(scope, options->time_limit);
    if (options->memory_limit > 0)
        scope->worker->budget->memory_limit = options->memory_limit;
    request->method = PICK(request, methods, options->method, "method");
    request->settings = (Settings){.seed = options->seed,
                                   .threads = options->threads ? options->threads : machine_cores(),
                                   .target = NONE};
}

static igraph_error_t fill_vector(igraph_vector_int_t *vector, const int *items, int count) {
    IGRAPH_CHECK(igraph_vector_int_resize(vector, count));
    for (int i = 0; i < count; i++)
        VECTOR(*vector)[i] = items[i];
    return IGRAPH_SUCCESS;
}

static igraph_error_t make_vector(igraph_vector_int_t *vector, IntList list) {
    IGRAPH_CHECK(igraph_vector_int_init(vector, 0));
    return fill_vector(vector, list.at, list.count);
}

/* After a failure, clear_result frees what has been made. */
static igraph_error_t make_vectors(void *data) {
    const Run *run = data;
    const Reply *reply = &run->reply;
    minlob_result_t *result = &run->owned->result;
    IGRAPH_CHECK(make_vector(&result->parents, reply->parents));
    IGRAPH_CHECK(make_vector(&result->roots, reply->roots));
    IGRAPH_CHECK(make_vector(&result->sources, reply->sources));
    IGRAPH_CHECK(make_vector(&result->edges, reply->edges));
    IGRAPH_CHECK(make_vector(&result->antichain, reply->antichain));
    IGRAPH_CHECK(make_vector(&result->serves, reply->serves));
    IGRAPH_CHECK(igraph_vector_int_list_init(&result->paths, 0));
    for (int i = 0; i < reply->path_count; i++) {
        igraph_vector_int_t *path;
        const int *start = reply->paths.start + i;
        IGRAPH_CHECK(igraph_vector_int_list_push_back_new(&result->paths, &path));
        IGRAPH_CHECK(fill_vector(path, reply->paths.items + start[0], start[1] - start[0]));
    }
    return IGRAPH_SUCCESS;
}

static void run_body(Scope *scope, void *data) {
    Run *run = data;
    ApiRequest *request = &run->request;
    request->scope = scope;
    request->options = copy_options(scope, run->options);
    apply_options(request);
    if (!run->graph && !request->arguments)
        scope_fail(scope, STATUS_USAGE, "the first argument must not be NULL");
    if (run->graph) {
        request->graph = digraph_from_igraph(scope, run->graph);
        keep_time_to_finish(scope, request->graph);
    }
    run->reply = run->solver(request);
    bool finished = guard_igraph(scope, 0, make_vectors, run);
    REQUIRE(scope, finished);
    minlob_result_t *result = &run->owned->result;
    result->status = run->reply.status;
    result->value = run->reply.value;
    result->bound = run->reply.bound;
    if (run->reply.reason)
        (void)snprintf(run->owned->reason, sizeof run->owned->reason, "%s", run->reply.reason);
}

static igraph_error_t error_of(Status status) {
    switch (status) {
    case STATUS_OK:
        return IGRAPH_SUCCESS;
    case STATUS_USAGE:
        return IGRAPH_EINVAL;
    case STATUS_NODE:
        return IGRAPH_EINVVID;
    case STATUS_LIMIT:
        return IGRAPH_EOVERFLOW;
    case STATUS_MEMORY:
        return IGRAPH_ENOMEM;
    case STATUS_HOST:
        return IGRAPH_INTERRUPTED;
    default:
        return IGRAPH_EINTERNAL;
    }
}

igraph_error_t run_request(ApiSolver *solver, const igraph_t *graph, const void *arguments,
                           const minlob_options_t *options, minlob_result_t **result) {
    if (!result)
        return IGRAPH_EINVAL;
    OwnedResult *owned = calloc(1, sizeof *owned);
    *result = (minlob_result_t *)owned;
    if (!owned)
        return IGRAPH_ENOMEM;
    owned->result.reason = owned->reason;
    Run run = {.request.arguments = arguments,
               .solver = solver,
               .graph = graph,
               .options = options,
               .owned = owned};
    Budget budget;
    budget_init(&budget);
    budget.poll = poll_caller;
    budget.host = &run;
    Failure failure;
    Status status = scope_run(&budget, run_body, &run, &failure);
    if (status != STATUS_OK) {
        clear_result(&owned->result);
        memcpy(owned->reason, failure.message, sizeof owned->reason);
    }
    owned->result.seconds = clock_seconds() - budget.started;
    return error_of(status);
}
