#include "api/arrays.h"

#include "base/size_limits.h"
#include "store/weights.h"

static int64_t entry(const minlob_arrays_t *arrays, const void *array, int64_t position) {
    return arrays->width == 4 ? ((const int32_t *)array)[position]
                              : ((const int64_t *)array)[position];
}

static int end_of(Scope *scope, const minlob_arrays_t *arrays, const void *array, int64_t arc) {
    int64_t node = entry(arrays, array, arc * arrays->stride);
    if (node < 0 || node >= arrays->node_count)
        scope_fail(scope, STATUS_NODE, "arc %lld has the end %lld, but there are %lld nodes",
                   (long long)arc, (long long)node, (long long)arrays->node_count);
    return (int)node;
}

static void check_arrays(Scope *scope, const minlob_arrays_t *arrays) {
    if (arrays->size != sizeof *arrays || (arrays->width != 4 && arrays->width != 8) ||
        arrays->stride < 1 || arrays->node_count < 0 || arrays->arc_count < 0 ||
        (arrays->arc_count > 0 && (!arrays->heads || !arrays->tails == !arrays->starts)))
        scope_fail(scope, STATUS_USAGE,
                   "bad arrays: start from MINLOB_ARRAYS_INIT, and give the counts, the heads, and "
                   "either the tails or the starts");
    if (arrays->node_count > MAX_NODES || arrays->arc_count > MAX_ARCS / (1 + arrays->undirected))
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d nodes and %d arcs", MAX_NODES,
                   MAX_ARCS);
    for (int64_t v = 0, before = 0; arrays->starts && v <= arrays->node_count; v++) {
        int64_t start = entry(arrays, arrays->starts, v);
        if (start < before || (v == 0 && start > 0) ||
            (v == arrays->node_count && start != arrays->arc_count))
            scope_fail(scope, STATUS_USAGE, "bad starts: they must rise from 0 to the arc count");
        before = start;
    }
}

/* Rows that ascend need no sorting. NULL for any others. */
static Digraph *digraph_of_rows(Scope *scope, const minlob_arrays_t *arrays, int64_t *loops) {
    int n = (int)arrays->node_count, m = 0;
    int *start = NEW(scope, int, n + 1), *out = NEW(scope, int, arrays->arc_count);
    for (int v = 0, arc = 0; v < n; v++) {
        start[v] = m;
        for (int previous = NONE, end = (int)entry(arrays, arrays->starts, v + 1); arc < end;
             arc++) {
            int head = end_of(scope, arrays, arrays->heads, arc);
            if (head <= previous) {
                scope_free(scope, start);
                scope_free(scope, out);
                return NULL;
            }
            out[m] = previous = head;
            m += head != v;
        }
    }
    start[n] = m;
    *loops = arrays->arc_count - m;
    return digraph_from_rows(scope, n, start, out);
}

static Decimal weight_of(Scope *scope, const minlob_arrays_t *arrays, int64_t arc) {
    Decimal weight = arrays->weights ? decimal_of_double(arrays->weights[arc]) : NO_DECIMAL;
    if (arrays->weights && !decimal_exists(weight))
        scope_fail(scope, STATUS_USAGE, "the weight of arc %lld is no finite number",
                   (long long)arc);
    return weight;
}

static void push_arcs(Scope *scope, const minlob_arrays_t *arrays, Graph *store) {
    store->weighted = arrays->weights;
    graph_reserve_arcs(scope, store, arrays->arc_count * (1 + arrays->undirected));
    for (int arc = 0, tail = 0; arc < arrays->arc_count; arc++) {
        while (arrays->starts && entry(arrays, arrays->starts, tail + 1) <= arc)
            tail++;
        if (!arrays->starts)
            tail = end_of(scope, arrays, arrays->tails, arc);
        int head = end_of(scope, arrays, arrays->heads, arc);
        Decimal weight = weight_of(scope, arrays, arc);
        graph_push_weighted_arc(scope, store, tail, head, weight);
        if (arrays->undirected && head != tail)
            graph_push_weighted_arc(scope, store, head, tail, weight);
    }
}

static void add_names(Scope *scope, const minlob_arrays_t *arrays, Names *names) {
    for (int v = 0; v < arrays->node_count; v++) {
        if (!arrays->names) {
            names_append_number(scope, names, v);
            continue;
        }
        require_pointer(scope, arrays->names[v], "a name");
        if (names_add(scope, names, span_of(arrays->names[v])) != v)
            scope_fail(scope, STATUS_USAGE, "two nodes have the name \"%.100s\"", arrays->names[v]);
    }
}

void graph_of_store(Scope *scope, Graph *store, bool has_names, minlob_graph_t *graph) {
    graph->digraph = graph_digraph(scope, store);
    graph->store = store;
    graph->has_names = has_names;
    /* The first look-up writes the hash table, which threads may then share. */
    if (has_names)
        names_find(scope, &store->names, span_of(""));
}

void graph_of_arrays(Scope *scope, const minlob_arrays_t *arrays, minlob_graph_t *graph) {
    check_arrays(scope, arrays);
    bool is_plain = !arrays->names && !arrays->weights;
    if (is_plain && arrays->starts && !arrays->undirected)
        graph->digraph = digraph_of_rows(scope, arrays, &graph->loops);
    if (graph->digraph)
        return;
    Scope *building = is_plain ? scope_open(scope) : scope;
    Graph *store = graph_new(building);
    push_arcs(building, arrays, store);
    if (is_plain) {
        graph->digraph =
            digraph_build(scope, (int)arrays->node_count, store->ends, store->arc_count);
        graph->loops = store->loops;
        graph->duplicates = store->arc_count - graph->digraph->m;
        scope_close(building);
        return;
    }
    add_names(scope, arrays, &store->names);
    graph_finish(scope, store);
    graph_warn_of_rounding(scope, store);
    graph_of_store(scope, store, arrays->names, graph);
}

void graph_of_igraph(Scope *scope, const igraph_t *source, const igraph_vector_t *weights,
                     minlob_graph_t *graph) {
    require_pointer(scope, source, "the graph");
    minlob_arrays_t arrays = MINLOB_ARRAYS_INIT;
    arrays.node_count = igraph_vcount(source);
    arrays.arc_count = igraph_ecount(source);
    if (weights && igraph_vector_size(weights) != arrays.arc_count)
        scope_fail(scope, STATUS_USAGE, "there are %lld weights for %lld edges",
                   (long long)igraph_vector_size(weights), (long long)arrays.arc_count);
    int *ends = NEW(scope, int, 2 * arrays.arc_count);
    for (igraph_integer_t edge = 0; edge < arrays.arc_count; edge++) {
        ends[2 * edge] = (int)IGRAPH_FROM(source, edge);
        ends[2 * edge + 1] = (int)IGRAPH_TO(source, edge);
    }
    arrays.tails = ends;
    arrays.heads = ends + (arrays.arc_count > 0);
    arrays.stride = 2;
    arrays.weights = weights ? VECTOR(*weights) : NULL;
    arrays.undirected = !igraph_is_directed(source);
    graph_of_arrays(scope, &arrays, graph);
    scope_free(scope, ends);
}

void give_graph(Request *request, const minlob_graph_t *graph) {
    if (!graph)
        return;
    request->graph = graph->digraph;
    request->store = graph->store;
    request->names = graph->has_names ? &graph->store->names : NULL;
}
