/* A simple digraph in compressed arrays, which never changes once built. */
#pragma once

#include "base/array.h"

enum { NONE = -1 };

/*
 * The successors of v are out[out_start[v]] up to out[out_start[v + 1]], ascending; a position in
 * `out` is the number of that arc. Predecessors are in `in` likewise.
 */
typedef struct Digraph {
    int n, m;
    int *out_start, *out;
    int *in_start, *in;
} Digraph;

#define FOR_OUT(graph, v, a)                                                                       \
    for (int a = (graph)->out_start[v]; a < (graph)->out_start[(v) + 1]; a++)
#define FOR_IN(graph, v, a) for (int a = (graph)->in_start[v]; a < (graph)->in_start[(v) + 1]; a++)

static inline int out_degree(const Digraph *graph, int v) {
    return graph->out_start[v + 1] - graph->out_start[v];
}

static inline int in_degree(const Digraph *graph, int v) {
    return graph->in_start[v + 1] - graph->in_start[v];
}

/* The same arrays, read with every arc turned round. */
static inline Digraph digraph_reversed(const Digraph *graph) {
    return (Digraph){graph->n, graph->m, graph->in_start, graph->in, graph->out_start, graph->out};
}

/* Appends an arc to a flat list of tails and heads. */
static inline void arcs_push(IntList *ends, int tail, int head) {
    RESERVE(ends, 2);
    ends->at[ends->count++] = tail;
    ends->at[ends->count++] = head;
}

/* From `arc_count` pairs of tail and head, less loops and repeats. O(n + m), like those below. */
Digraph *digraph_build(Scope *scope, int n, const int *ends, int arc_count);

/* Takes over rows of successors that are ascending and simple, and adds the predecessors. */
Digraph *digraph_from_rows(Scope *scope, int n, int *out_start, int *out);

/* One last node more, with an arc to each of `heads`, which ascend. Arcs keep their numbers. */
Digraph *digraph_with_source(Scope *scope, const Digraph *graph, const int *heads, int count);

/* Only the arcs whose numbers are marked in `keep`. */
Digraph *digraph_filtered(Scope *scope, const Digraph *graph, const bool *keep);

/* Every arc with its opposite. */
Digraph *digraph_symmetrized(Scope *scope, const Digraph *graph);

/* True if every arc has its opposite. */
bool digraph_is_symmetric(const Digraph *graph);

/* The arc's number, or NONE. O(log degree). */
int digraph_find_arc(const Digraph *graph, int tail, int head);

static inline bool digraph_has_arc(const Digraph *graph, int tail, int head) {
    return digraph_find_arc(graph, tail, head) != NONE;
}
