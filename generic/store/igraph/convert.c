#include "store/igraph/convert.h"

#include <stdlib.h>

#include "base/size_limits.h"

IntList arcs_from_igraph(Scope *scope, const igraph_t *graph) {
    bool directed = igraph_is_directed(graph);
    igraph_integer_t edges = igraph_ecount(graph), arcs = directed ? edges : 2 * edges;
    if (igraph_vcount(graph) > MAX_NODES || arcs > MAX_ARCS)
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d nodes and %d arcs", MAX_NODES,
                   MAX_ARCS);
    IntList ends = {.scope = scope};
    RESERVE(&ends, 2 * (int)arcs);
    for (igraph_integer_t edge = 0; edge < edges; edge++) {
        int from = (int)IGRAPH_FROM(graph, edge), to = (int)IGRAPH_TO(graph, edge);
        if (!directed && from != to)
            arcs_push(&ends, to, from);
        arcs_push(&ends, from, to);
    }
    return ends;
}

Digraph *digraph_from_igraph(Scope *scope, const igraph_t *graph) {
    IntList ends = arcs_from_igraph(scope, graph);
    Digraph *digraph = digraph_build(scope, (int)igraph_vcount(graph), ends.at, ends.count / 2);
    scope_free(scope, ends.at);
    return digraph;
}

typedef struct Creation {
    const Digraph *digraph;
    igraph_t *result;
} Creation;

static igraph_error_t allocate(void *data) {
    Creation *creation = data;
    igraph_t graph;
    IGRAPH_CHECK(igraph_empty(&graph, creation->digraph->n, IGRAPH_DIRECTED));
    igraph_vector_int_t *by_arc[] = {&graph.from, &graph.to, &graph.oi, &graph.ii};
    igraph_error_t code = IGRAPH_SUCCESS;
    for (int i = 0; i < 4 && code == IGRAPH_SUCCESS; i++)
        code = igraph_vector_int_resize(by_arc[i], creation->digraph->m);
    creation->result = code == IGRAPH_SUCCESS ? malloc(sizeof graph) : NULL;
    if (!creation->result) {
        igraph_destroy(&graph);
        return IGRAPH_ENOMEM;
    }
    igraph_invalidate_cache(&graph);
    *creation->result = graph;
    return IGRAPH_SUCCESS;
}

/*
 * An igraph_t indexes its arcs by tail and by head, as the Digraph does already. igraph_create
 * would sort them again, which takes longer than reading them and nearly doubles the memory. A test
 * compares the two results field by field.
 */
static void fill(igraph_t *graph, const Digraph *digraph, const int *ends) {
    const igraph_integer_t near = 12, far = 24; /* how far ahead to fetch */
    for (igraph_integer_t a = 0; a < digraph->m; a++) {
        if (a + far < digraph->m) {
            int row = digraph->out_start[ends[2 * (a + near)]];
            __builtin_prefetch(&digraph->out_start[ends[2 * (a + far)]]);
            __builtin_prefetch(&digraph->out[row]);
            __builtin_prefetch(&VECTOR(graph->oi)[row], 1);
        }
        int tail = ends[2 * a], head = ends[2 * a + 1];
        VECTOR(graph->from)[a] = tail;
        VECTOR(graph->to)[a] = head;
        VECTOR(graph->oi)[digraph_find_arc(digraph, tail, head)] = a;
    }
    /* Each entry of `is` starts as its node's cursor, and ends as the next node's start. */
    for (int v = 0; v < digraph->n; v++) {
        VECTOR(graph->os)[v + 1] = digraph->out_start[v + 1];
        VECTOR(graph->is)[v + 1] = digraph->in_start[v];
    }
    igraph_integer_t *cursor = VECTOR(graph->is) + 1;
    for (int a = 0; a < digraph->m; a++) {
        if (a + far < digraph->m) {
            __builtin_prefetch(&cursor[digraph->out[a + far]], 1);
            __builtin_prefetch(&VECTOR(graph->ii)[cursor[digraph->out[a + near]]], 1);
        }
        VECTOR(graph->ii)[cursor[digraph->out[a]]++] = VECTOR(graph->oi)[a];
    }
}

igraph_t *digraph_to_igraph(Scope *scope, const Digraph *digraph, const int *ends) {
    Creation creation = {digraph, NULL};
    bool finished = guard_igraph(scope, 0, allocate, &creation);
    REQUIRE(scope, finished);
    fill(creation.result, digraph, ends);
    return creation.result;
}
