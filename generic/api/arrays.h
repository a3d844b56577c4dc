/* From the caller's arrays to a graph for the solvers. */
#pragma once

#include "api/session.h"

/* Only names and weights need a store. */
struct minlob_graph {
    const Digraph *digraph;
    Graph *store; /* or NULL */
    bool has_names;
    int64_t loops, duplicates; /* without a store */
    Keep keep;
};

/* Each fills in a zeroed graph, which lives as long as `scope`. `weights` may be NULL. */
void graph_of_store(Scope *scope, Graph *store, bool has_names, minlob_graph_t *graph);
void graph_of_arrays(Scope *scope, const minlob_arrays_t *arrays, minlob_graph_t *graph);
void graph_of_igraph(Scope *scope, const igraph_t *source, const igraph_vector_t *weights,
                     minlob_graph_t *graph);

/* `graph` may be NULL. */
void give_graph(Request *request, const minlob_graph_t *graph);
