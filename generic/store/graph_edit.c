/* An edit first makes all the room it needs, and only then changes the graph. */
#include "store/graph_edit.h"

#include <stdlib.h>

#include "base/random.h"
#include "base/size_limits.h"

enum { SLACK = 16 };

/* Chains of arcs: by tail, by head, and by hash. A deleted arc stays in the first two. */
typedef struct EditIndex {
    int node_capacity, arc_capacity;
    int deleted_nodes, deleted_arcs;
    int *first[2], *next[2]; /* by Side */
    int *bucket, *next_in_bucket;
    bool *deleted; /* by node */
} EditIndex;

static int *ends_of(const Graph *graph, int arc) {
    return graph->ends + 2 * (size_t)arc;
}

static int *bucket_for(const EditIndex *index, int tail, int head) {
    uint64_t hash = mix_bits((uint64_t)tail << 32 | (uint64_t)head) >> 32;
    return &index->bucket[hash * (uint64_t)index->arc_capacity >> 32];
}

static void link_arc(Graph *graph, int arc) {
    EditIndex *index = graph->edits;
    const int *ends = ends_of(graph, arc);
    for (Side side = SUCCESSORS; side <= PREDECESSORS; side++) {
        index->next[side][arc] = index->first[side][ends[side]];
        index->first[side][ends[side]] = arc;
    }
    int *bucket = bucket_for(index, ends[0], ends[1]);
    index->next_in_bucket[arc] = *bucket;
    *bucket = arc;
}

/* The link that holds this arc's number, or NONE at the end of its chain. */
static int *link_to(const Graph *graph, int tail, int head) {
    int *link = bucket_for(graph->edits, tail, head);
    while (*link != NONE && (ends_of(graph, *link)[0] != tail || ends_of(graph, *link)[1] != head))
        link = &graph->edits->next_in_bucket[*link];
    return link;
}

void graph_drop_edit_index(Graph *graph) {
    free(graph->edits);
    graph->edits = NULL;
}

void graph_settle_edits(Scope *scope, Graph *graph) {
    const EditIndex *index = graph->edits;
    if (index && (index->deleted_nodes > 0 || index->deleted_arcs > 0)) {
        int *number = NEW(scope, int, graph->names.count), kept = 0;
        for (int v = 0, live = 0; v < graph->names.count; v++)
            number[v] = index->deleted[v] ? NONE : live++;
        for (int a = 0; a < graph->arc_count; a++) {
            const int *ends = ends_of(graph, a);
            if (ends[0] == NONE)
                continue;
            if (graph->weighted)
                graph->weights[kept] = graph->weights[a];
            ends_of(graph, kept)[0] = number[ends[0]];
            ends_of(graph, kept++)[1] = number[ends[1]];
        }
        graph->arc_count = kept;
        if (index->deleted_nodes > 0)
            names_remove(&graph->names, index->deleted);
        scope_free(scope, number);
    }
    graph_drop_edit_index(graph);
}

static void build_index(Scope *scope, Graph *graph, int extra_nodes) {
    graph_settle_edits(scope, graph);
    /* Room in proportion to the work of building, so that the next time is far off. */
    size_t spare = ((size_t)graph->names.count + (size_t)graph->arc_count) / 2 + SLACK;
    size_t nodes = (size_t)graph->names.count + (size_t)extra_nodes + spare / 2;
    size_t arcs = (size_t)graph->arc_count + spare,
           link_bytes = (2 * nodes + 4 * arcs) * sizeof(int);
    EditIndex *index = heap_resize(scope, NULL, 1, sizeof *index + link_bytes + nodes);
    int *by_node = (int *)(index + 1), *by_arc = by_node + 2 * nodes;
    *index = (EditIndex){.node_capacity = (int)nodes,
                         .arc_capacity = (int)arcs,
                         .first = {by_node, by_node + nodes},
                         .bucket = by_arc,
                         .next = {by_arc + arcs, by_arc + 2 * arcs},
                         .next_in_bucket = by_arc + 3 * arcs,
                         .deleted = (bool *)(by_arc + 4 * arcs)};
    memset(by_node, NONE, (2 * nodes + arcs) * sizeof(int));
    memset(index->deleted, false, nodes);
    graph->edits = index;
    for (int a = 0; a < graph->arc_count; a++)
        link_arc(graph, a);
}

/* Leaves an index with room for one more arc and `extra_nodes`. May number the nodes anew. */
static void begin_edit(Scope *scope, Graph *graph, int extra_nodes) {
    if (graph->borrowers > 0)
        scope_fail(scope, STATUS_USAGE,
                   "the graph is in use by a running command: edit it afterwards, or edit a copy");
    if (extra_nodes > MAX_NODES)
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d nodes", MAX_NODES);
    const EditIndex *index = graph->edits;
    if (!index || graph->arc_count == index->arc_capacity ||
        extra_nodes > index->node_capacity - graph->names.count)
        build_index(scope, graph, extra_nodes);
}

void graph_insert_nodes(Scope *scope, Graph *graph, const Span *names, int count) {
    begin_edit(scope, graph, count);
    names_reserve(scope, &graph->names, names, count);
    int before = graph->names.count;
    for (int i = 0; i < count; i++)
        names_add(scope, &graph->names, names[i]);
    if (graph->names.count > before)
        graph_drop_views(graph);
}

static void make_weighted(Scope *scope, Graph *graph) {
    if (graph->weighted)
        return;
    graph->weights =
        heap_resize(scope, graph->weights, (size_t)graph->arc_capacity + 1, sizeof(Decimal));
    for (int a = 0; a < graph->arc_count; a++)
        graph->weights[a] = NO_DECIMAL;
    graph->weighted = true;
}

static void insert_arc(Scope *scope, Graph *graph, int from, int to, Decimal weight) {
    int arc = *link_to(graph, from, to);
    if (from == to) {
        graph->loops++;
    } else if (arc != NONE) {
        graph->duplicates++;
        if (graph->weighted && decimal_less(weight, graph->weights[arc]))
            graph->weights[arc] = weight;
    } else {
        graph_push_weighted_arc(scope, graph, from, to, weight);
        link_arc(graph, graph->arc_count - 1);
        graph_drop_views(graph);
    }
}

void graph_insert_arc(Scope *scope, Graph *graph, Span tail, Span head, Decimal weight) {
    const Span ends[] = {tail, head};
    begin_edit(scope, graph, 2);
    graph_reserve_arcs(scope, graph, 1);
    if (decimal_exists(weight) && !graph->weighted) {
        names_reserve(scope, &graph->names, ends, 2);
        make_weighted(scope, graph);
    }
    graph_insert_nodes(scope, graph, ends, 2);
    insert_arc(scope, graph, graph_node(scope, graph, tail), graph_node(scope, graph, head),
               weight);
}

/* `purpose` ends the message if there is no such arc. */
static int *existing_link(Scope *scope, Graph *graph, Span tail, Span head, const char *purpose) {
    int from = graph_node(scope, graph, tail), to = graph_node(scope, graph, head);
    int *link = link_to(graph, from, to);
    if (*link == NONE)
        scope_fail(scope, STATUS_USAGE, "there is no arc from \"%.100s\" to \"%.100s\"%s",
                   names_at(&graph->names, from).at, names_at(&graph->names, to).at, purpose);
    return link;
}

void graph_set_weight(Scope *scope, Graph *graph, Span tail, Span head, Decimal weight) {
    begin_edit(scope, graph, 0);
    int arc = *existing_link(scope, graph, tail, head, "");
    make_weighted(scope, graph);
    graph->weights[arc] = weight;
}

Decimal graph_weight(Scope *scope, Graph *graph, Span tail, Span head) {
    if (!graph->edits)
        build_index(scope, graph, 0);
    int arc = *existing_link(scope, graph, tail, head, "");
    return graph->weighted ? graph->weights[arc] : NO_DECIMAL;
}

static void unlink_arc(Graph *graph, int *link) {
    ends_of(graph, *link)[0] = NONE;
    *link = graph->edits->next_in_bucket[*link];
    graph->edits->deleted_arcs++;
}

void graph_delete_arc(Scope *scope, Graph *graph, Span tail, Span head) {
    begin_edit(scope, graph, 0);
    unlink_arc(graph, existing_link(scope, graph, tail, head, " to delete"));
    graph_drop_views(graph);
}

static void delete_node(Graph *graph, int node) {
    EditIndex *index = graph->edits;
    for (Side side = SUCCESSORS; side <= PREDECESSORS; side++)
        for (int a = index->first[side][node]; a != NONE; a = index->next[side][a]) {
            const int *ends = ends_of(graph, a);
            if (ends[0] != NONE)
                unlink_arc(graph, link_to(graph, ends[0], ends[1]));
        }
    names_forget(&graph->names, node);
    index->deleted[node] = true;
    index->deleted_nodes++;
}

void graph_delete_nodes(Scope *scope, Graph *graph, const Span *names, int count) {
    begin_edit(scope, graph, 0);
    int *nodes = NEW(scope, int, count);
    for (int i = 0; i < count; i++)
        nodes[i] = graph_node(scope, graph, names[i]);
    for (int i = 0; i < count; i++)
        if (!graph->edits->deleted[nodes[i]])
            delete_node(graph, nodes[i]);
    graph_drop_views(graph);
}

int graph_node(Scope *scope, Graph *graph, Span name) {
    int node = names_find(scope, &graph->names, name);
    if (node == NONE)
        scope_fail(scope, STATUS_NODE, "the graph has no node \"%.*s\": names are compared exactly",
                   (int)MIN(name.length, 200), name.at);
    return node;
}

int graph_order(const Graph *graph) {
    return graph->names.count - (graph->edits ? graph->edits->deleted_nodes : 0);
}

int graph_size(const Graph *graph) {
    if (graph->digraph)
        return graph->digraph->m;
    return graph->arc_count - (graph->edits ? graph->edits->deleted_arcs : 0);
}

bool graph_has_arc(Scope *scope, Graph *graph, Span tail, Span head) {
    int from = names_find(scope, &graph->names, tail), to = names_find(scope, &graph->names, head);
    if (from == NONE || to == NONE)
        return false;
    if (graph->edits)
        return *link_to(graph, from, to) != NONE;
    return digraph_has_arc(graph_digraph(scope, graph), from, to);
}

IntList graph_neighbours(Scope *scope, Graph *graph, Span name, Side side) {
    int node = graph_node(scope, graph, name);
    IntList found = {.scope = scope};
    EditIndex *index = graph->edits;
    if (!index) {
        const Digraph *digraph = graph_digraph(scope, graph);
        Digraph view = side == SUCCESSORS ? *digraph : digraph_reversed(digraph);
        FOR_OUT (&view, node, a)
            PUSH(&found, view.out[a]);
        return found;
    }
    for (int *link = &index->first[side][node]; *link != NONE;) {
        const int *ends = ends_of(graph, *link);
        if (ends[0] == NONE) {
            *link = index->next[side][*link];
        } else {
            PUSH(&found, ends[1 - side]);
            link = &index->next[side][*link];
        }
    }
    ints_sort(found.at, found.count);
    return found;
}
