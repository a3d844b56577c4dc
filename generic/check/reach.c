#include "check/reach.h"

void spread_label(const Digraph *graph, int start, int label, int *labels, int *queue) {
    int count = 0;
    labels[queue[count++] = start] = label;
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, queue[i], a)
            if (labels[graph->out[a]] == NONE)
                labels[queue[count++] = graph->out[a]] = label;
}

/*
 * Start a search from each node that none has reached yet. Of the starts, taken last to first, one
 * that no later start reaches lies in a source component, and every such component has one.
 */
int *label_source_components(Scope *scope, const Digraph *graph) {
    int n = graph->n, *component = ints_filled(scope, n, NONE);
    Scope *scratch = scope_open(scope);
    int *first = ints_filled(scratch, n, NONE), *second = ints_filled(scratch, n, NONE);
    int *queue = NEW(scratch, int, n);
    Digraph reversed = digraph_reversed(graph);
    for (int v = 0; v < n; v++)
        if (first[v] == NONE)
            spread_label(graph, v, v, first, queue);
    for (int v = n - 1; v >= 0; v--)
        if (first[v] == v && second[v] == NONE) {
            spread_label(graph, v, v, second, queue);
            spread_label(&reversed, v, v, component, queue);
        }
    scope_close(scratch);
    return component;
}

static int *finishing_order(Scope *scope, const Digraph *graph) {
    int *order = NEW(scope, int, graph->n), *stack = NEW(scope, int, graph->n), finished = 0;
    int *next_arc = ints_filled(scope, graph->n, NONE);
    for (int start = 0; start < graph->n; start++) {
        int depth = 0;
        if (next_arc[start] == NONE) {
            stack[depth++] = start;
            next_arc[start] = graph->out_start[start];
        }
        while (depth > 0) {
            int v = stack[depth - 1];
            if (next_arc[v] == graph->out_start[v + 1]) {
                order[finished++] = stack[--depth];
                continue;
            }
            int head = graph->out[next_arc[v]++];
            if (next_arc[head] == NONE) {
                stack[depth++] = head;
                next_arc[head] = graph->out_start[head];
            }
        }
    }
    return order;
}

/* Kosaraju's algorithm. */
int *label_strong_components(Scope *scope, const Digraph *graph, int *count) {
    int *component = ints_filled(scope, graph->n, NONE);
    Scope *scratch = scope_open(scope);
    Digraph reversed = digraph_reversed(graph);
    int *order = finishing_order(scratch, graph), *queue = NEW(scratch, int, graph->n);
    *count = 0;
    for (int i = graph->n - 1; i >= 0; i--)
        if (component[order[i]] == NONE)
            spread_label(&reversed, order[i], (*count)++, component, queue);
    scope_close(scratch);
    return component;
}
