#include "store/graph.h"

#include <stdlib.h>

#include "base/size_limits.h"
#include "store/graph_edit.h"

enum { FIRST_ARCS = 32 };

Graph *graph_new(Scope *scope) {
    Graph *graph = heap_resize(scope, NULL, 1, sizeof *graph);
    *graph = (Graph){.references = 1};
    scope_defer(scope, graph_release, graph);
    return graph;
}

void graph_retain(Graph *graph) {
    graph->references++;
}

void graph_drop_views(Graph *graph) {
    if (graph->loan)
        graph->free_loan(graph->loan);
    free(graph->digraph);
    graph->loan = NULL;
    graph->digraph = NULL;
}

void graph_release(void *data) {
    Graph *graph = data;
    if (--graph->references > 0)
        return;
    graph_drop_views(graph);
    graph_drop_edit_index(graph);
    names_free(&graph->names);
    names_free(&graph->origin.columns);
    names_free(&graph->origin.warnings);
    free(graph->ends);
    free(graph->weights);
    free(graph);
}

void graph_reserve_arcs(Scope *scope, Graph *graph, int64_t extra) {
    int64_t needed = graph->arc_count + extra;
    if (needed <= graph->arc_capacity)
        return;
    if (needed > MAX_ARCS)
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d arcs", MAX_ARCS);
    int64_t grown = (int64_t)graph->arc_capacity * 3 / 2 + FIRST_ARCS;
    int capacity = (int)MIN(MAX_ARCS, MAX(needed, grown));
    graph->ends = heap_resize(scope, graph->ends, (size_t)capacity, 2 * sizeof *graph->ends);
    if (graph->weighted)
        graph->weights = heap_resize(scope, graph->weights, (size_t)capacity, sizeof(Decimal));
    graph->arc_capacity = capacity;
}

/* Moves an array of `scratch` to `*place`, which it advances. */
static int *move_ints(Scope *scratch, int **place, int *values, size_t count) {
    int *moved = memcpy(*place, values, count * sizeof *values);
    scope_free(scratch, values);
    *place += count;
    return moved;
}

static void build_digraph(Scope *scope, Graph *graph) {
    Scope *scratch = scope_open(scope);
    Digraph *built = digraph_build(scratch, graph->names.count, graph->ends, graph->arc_count);
    size_t starts = (size_t)built->n + 1, arcs = (size_t)built->m;
    Digraph *kept = heap_resize(scope, NULL, 1, sizeof *kept + 2 * (starts + arcs) * sizeof(int));
    int *place = (int *)(kept + 1);
    *kept = *built;
    kept->out_start = move_ints(scratch, &place, built->out_start, starts);
    kept->out = move_ints(scratch, &place, built->out, arcs);
    kept->in_start = move_ints(scratch, &place, built->in_start, starts);
    kept->in = move_ints(scratch, &place, built->in, arcs);
    graph->digraph = kept;
    scope_close(scratch);
}

const Digraph *graph_digraph(Scope *scope, Graph *graph) {
    if (!graph->digraph) {
        graph_settle_edits(scope, graph);
        build_digraph(scope, graph);
    }
    return graph->digraph;
}

/* Gives the first of each set of repeats their least weight. */
static void keep_least_weights(Scope *scope, Graph *graph) {
    int *place = ints_filled(scope, graph->digraph->m, NONE), kept = 0;
    for (size_t a = 0; a < (size_t)graph->arc_count; a++) {
        int arc = digraph_find_arc(graph->digraph, graph->ends[2 * a], graph->ends[2 * a + 1]);
        bool is_first = place[arc] == NONE;
        if (is_first)
            place[arc] = kept++;
        if (is_first || decimal_less(graph->weights[a], graph->weights[place[arc]]))
            graph->weights[place[arc]] = graph->weights[a];
    }
    scope_free(scope, place);
}

static void drop_repeats(Scope *scope, Graph *graph) {
    if (graph->weighted)
        keep_least_weights(scope, graph);
    bool *seen = NEW_ZEROED(scope, bool, graph->digraph->m);
    int *kept = graph->ends;
    for (size_t a = 0; a < (size_t)graph->arc_count; a++) {
        int tail = graph->ends[2 * a], head = graph->ends[2 * a + 1];
        int arc = digraph_find_arc(graph->digraph, tail, head);
        if (seen[arc])
            continue;
        seen[arc] = true;
        *kept++ = tail;
        *kept++ = head;
    }
    graph->arc_count = graph->digraph->m;
    scope_free(scope, seen);
}

void graph_finish(Scope *scope, Graph *graph) {
    build_digraph(scope, graph);
    graph->duplicates += graph->arc_count - graph->digraph->m;
    if (graph->arc_count > graph->digraph->m)
        drop_repeats(scope, graph);
}

const int *graph_arcs(Scope *scope, Graph *graph) {
    graph_settle_edits(scope, graph);
    return ints_copy(scope, graph->ends, 2 * graph->arc_count);
}

Graph *graph_subgraph(Scope *scope, Graph *graph, const bool *keep) {
    const int *ends = graph_arcs(scope, graph);
    Graph *part = graph_new(scope);
    part->weighted = graph->weighted;
    int *number = ints_filled(scope, graph->names.count, NONE);
    for (int v = 0; v < graph->names.count; v++) {
        if (keep && !keep[v])
            continue;
        number[v] = part->names.count;
        names_append(scope, &part->names, names_at(&graph->names, v));
    }
    for (size_t a = 0; a < (size_t)graph->arc_count; a++) {
        int tail = number[ends[2 * a]], head = number[ends[2 * a + 1]];
        if (tail != NONE && head != NONE)
            graph_push_weighted_arc(scope, part, tail, head,
                                    graph->weighted ? graph->weights[a] : NO_DECIMAL);
    }
    scope_free(scope, number);
    graph_finish(scope, part);
    return part;
}

static void copy_names(Scope *scope, Names *copy, const Names *names) {
    for (int i = 0; i < names->count; i++)
        names_append(scope, copy, names_at(names, i));
}

Graph *graph_copy(Scope *scope, Graph *graph) {
    Graph *copy = graph_subgraph(scope, graph, NULL);
    copy->loops = graph->loops;
    copy->duplicates = graph->duplicates;
    copy->origin = graph->origin;
    copy->origin.columns = copy->origin.warnings = (Names){0};
    copy_names(scope, &copy->origin.columns, &graph->origin.columns);
    copy_names(scope, &copy->origin.warnings, &graph->origin.warnings);
    return copy;
}
