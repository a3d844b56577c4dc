#include "check/reach.h"

void spread_label(const Digraph *graph, int start, int label, int *labels, int *stack) {
    int count = 0;
    labels[stack[count++] = start] = label;
    for (int i = 0; i < count; i++)
        FOR_OUT (graph, stack[i], a)
            if (labels[graph->out[a]] == NONE)
                labels[stack[count++] = graph->out[a]] = label;
}

/*
 * Start a search from each node that none has reached yet. Of the starts, taken last to first, one
 * that no later start reaches lies in a source component, and every such component has one.
 */
int *label_source_components(Scope *scope, const Digraph *graph) {
    int n = graph->n, *component = ints_filled(scope, n, NONE);
    Scope *scratch = scope_open(scope);
    int *first = ints_filled(scratch, n, NONE), *second = ints_filled(scratch, n, NONE);
    int *stack = NEW(scratch, int, n);
    Digraph reversed = digraph_reversed(graph);
    for (int v = 0; v < n; v++)
        if (first[v] == NONE)
            spread_label(graph, v, v, first, stack);
    for (int v = n - 1; v >= 0; v--)
        if (first[v] == v && second[v] == NONE) {
            spread_label(graph, v, v, second, stack);
            spread_label(&reversed, v, v, component, stack);
        }
    scope_close(scratch);
    return component;
}
