/* One call of the C interface: from options to a scope, and from arrays to a result. */
#pragma once

#include "api/minlob.h"
#include "problems/tree/branching.h"

/* What becomes a minlob_result_t. All of it belongs to the request's scope, and starts as zero. */
typedef struct Reply {
    minlob_status_t status;
    int value, bound;
    const char *reason;
    IntList parents, roots, sources, edges, antichain, serves;
    Groups paths;
    int path_count;
} Reply;

typedef struct ApiRequest {
    Scope *scope;
    const Digraph *graph;
    minlob_options_t options;
    Settings settings;
    Method method;
    const void *arguments; /* the solver's own */
} ApiRequest;

typedef Reply ApiSolver(const ApiRequest *request);

/* Runs a solver on `graph`, which is NULL if it takes none. Keeps the contract in minlob.h. */
igraph_error_t run_request(ApiSolver *solver, const igraph_t *graph, const void *arguments,
                           const minlob_options_t *options, minlob_result_t **result);

/* NONE for -1. `what` names the option in the error. */
int request_vertex(const ApiRequest *request, igraph_integer_t vertex, const char *what);

/* The entry of `table` for one of the caller's enum constants, which is checked. */
#define PICK(request, table, constant, what)                                                       \
    (table)[request_constant(request, (int)(constant), sizeof(table) / sizeof *(table), what)]
int request_constant(const ApiRequest *request, int constant, size_t count, const char *what);
