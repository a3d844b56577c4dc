/*
 * The graph object: a simple digraph with names for its nodes. It outlives a request, and belongs
 * to one thread. Its arcs are a list; the Digraph for the solvers is a cache beside that.
 */
#pragma once

#include "store/decimal.h"

/* How a graph was read. `format` is NULL if it was not. */
typedef struct Origin {
    const char *format, *direction; /* string constants */
    char encoding[40];
    Names columns; /* the two that held the ends, for a table */
    bool header, gzipped;
    Names warnings;
} Origin;

typedef struct Graph {
    Names names;
    int *ends; /* tails and heads; a deleted arc has the tail NONE */
    int arc_count, arc_capacity;
    bool weighted;
    Decimal *weights; /* if so: in the order of the arcs, with NO_DECIMAL where one has none */
    int64_t loops, duplicates; /* dropped so far */
    Origin origin;
    Digraph *digraph;  /* or NULL */
    struct Loan *loan; /* NULL, or the copy that another extension has borrowed */
    void (*free_loan)(struct Loan *loan);
    struct EditIndex *edits;
    int references;
    int borrowers; /* while there are any, edits are refused */
} Graph;

/* An empty graph, released when `scope` closes. Retain it to keep it longer. */
Graph *graph_new(Scope *scope);
void graph_retain(Graph *graph);
/* Takes a Graph; the type suits scope_defer. */
void graph_release(void *data);

/*
 * To build a graph: add to its `names`, push arcs, and finish it, which drops the repeats.
 * Of those, the least weight stays. Set `weighted` before the first arc, or weights are ignored.
 */
void graph_reserve_arcs(Scope *scope, Graph *graph, int64_t extra);
void graph_finish(Scope *scope, Graph *graph);

static inline void graph_push_weighted_arc(Scope *scope, Graph *graph, int tail, int head,
                                           Decimal weight) {
    if (tail == head) {
        graph->loops++;
        return;
    }
    if (graph->arc_count == graph->arc_capacity)
        graph_reserve_arcs(scope, graph, 1);
    if (graph->weighted)
        graph->weights[graph->arc_count] = weight;
    int *ends = graph->ends + 2 * (size_t)graph->arc_count++;
    ends[0] = tail;
    ends[1] = head;
}

static inline void graph_push_arc(Scope *scope, Graph *graph, int tail, int head) {
    graph_push_weighted_arc(scope, graph, tail, head, NO_DECIMAL);
}

static inline void graph_push_edge(Scope *scope, Graph *graph, int one, int other) {
    graph_push_arc(scope, graph, one, other);
    if (one != other)
        graph_push_arc(scope, graph, other, one);
}

/*
 * These are valid until the next edit. The first one after an edit takes O(n + m) and
 * may number the nodes anew.
 */
const Digraph *graph_digraph(Scope *scope, Graph *graph);
/* `arc_count` pairs of tail and head, in the order they came, as a copy in `scope`. */
const int *graph_arcs(Scope *scope, Graph *graph);

/* A new graph on the nodes that are marked in `keep`, or on all if that is NULL. */
Graph *graph_subgraph(Scope *scope, Graph *graph, const bool *keep);

/* With the counts of dropped arcs and the origin. */
Graph *graph_copy(Scope *scope, Graph *graph);
