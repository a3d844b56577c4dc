#include "store/igraph/convert.h"

#include <stdlib.h>

#include "base/size_limits.h"
#include "store/graph_edit.h"

/* Tails and heads in igraph's order. An undirected edge is two arcs, unless it is a loop. */
static IntList arcs_from_igraph(Scope *scope, const igraph_t *graph) {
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

Graph *graph_from_igraph(Scope *scope, const igraph_t *source, const char *const *names) {
    IntList ends = arcs_from_igraph(scope, source);
    Graph *graph = graph_new(scope);
    for (int v = 0; v < igraph_vcount(source); v++) {
        if (!names)
            names_append_number(scope, &graph->names, v);
        else if (names_add(scope, &graph->names, span_of(names[v])) != v)
            scope_fail(scope, STATUS_USAGE, "two nodes have the name \"%.100s\"", names[v]);
    }
    graph_reserve_arcs(scope, graph, ends.count / 2);
    for (int i = 0; i < ends.count; i += 2)
        graph_push_arc(scope, graph, ends.at[i], ends.at[i + 1]);
    scope_free(scope, ends.at);
    graph_finish(scope, graph);
    return graph;
}

typedef struct Loan {
    igraph_t igraph;
    bool has_attributes; /* the host had an attribute table when it was made */
} Loan;

static void free_loan(Loan *loan) {
    igraph_destroy(&loan->igraph);
    free(loan);
}

static igraph_error_t create(const Graph *graph, igraph_t *created) {
    igraph_vector_int_t ends;
    igraph_integer_t count = 2 * (igraph_integer_t)graph->arc_count;
    IGRAPH_VECTOR_INT_INIT_FINALLY(&ends, count);
    for (igraph_integer_t i = 0; i < count; i++)
        VECTOR(ends)[i] = graph->ends[i];
    IGRAPH_CHECK(igraph_create(created, &ends, graph->names.count, IGRAPH_DIRECTED));
    igraph_vector_int_destroy(&ends);
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
}

/* A loan that is made anew keeps its address, which a borrower may still hold. */
static igraph_error_t make_loan(void *data) {
    Graph *graph = data;
    igraph_t created;
    IGRAPH_CHECK(create(graph, &created));
    if (graph->loan)
        igraph_destroy(&graph->loan->igraph);
    else
        graph->loan = malloc(sizeof *graph->loan);
    if (!graph->loan) {
        igraph_destroy(&created);
        return IGRAPH_ENOMEM;
    }
    *graph->loan = (Loan){created, igraph_has_attribute_table()};
    graph->free_loan = free_loan;
    return IGRAPH_SUCCESS;
}

const igraph_t *graph_igraph(Scope *scope, Graph *graph) {
    /* A host with an attribute table aborts on a graph that was made without it. */
    if (!graph->loan || (igraph_has_attribute_table() && !graph->loan->has_attributes)) {
        graph_settle_edits(scope, graph);
        if (!guard_igraph(scope, 0, make_loan, graph))
            scope_fail(scope, STATUS_HOST, "stopped while copying the graph for igraph");
    }
    return &graph->loan->igraph;
}
