#include "engines/hamilton/locality.h"

/* The search knows its next nodes early, and asks for their arcs this far ahead. */
enum { LOOKAHEAD = 8 };

static int number_for(Renumbering *numbers, int *count, int v) {
    if (numbers->new_of[v] == NONE) {
        numbers->new_of[v] = *count;
        numbers->old_of[(*count)++] = v;
    }
    return numbers->new_of[v];
}

Renumbering renumber_nearby(Scope *scope, const Digraph *graph) {
    int n = graph->n, corner = 0, count = 0, m = 0;
    Renumbering numbers = {NULL, NEW(scope, int, n), ints_filled(scope, n, NONE)};
    int *start = NEW(scope, int, n + 1), *out = NEW(scope, int, graph->m);
    for (int v = 0; v < n; v++)
        if (out_degree(graph, v) < out_degree(graph, corner))
            corner = v;
    number_for(&numbers, &count, corner);
    for (int done = 0, unseen = 0; done < n; done++) {
        while (count == done)
            number_for(&numbers, &count, unseen++);
        if (done + LOOKAHEAD < count)
            __builtin_prefetch(&graph->out[graph->out_start[numbers.old_of[done + LOOKAHEAD]]]);
        int v = numbers.old_of[done];
        if (scope_spend(scope, 4 + 8 * (int64_t)out_degree(graph, v)))
            return numbers;
        start[done] = m;
        FOR_OUT (graph, v, a)
            out[m++] = number_for(&numbers, &count, graph->out[a]);
        ints_sort(out + start[done], m - start[done]);
    }
    start[n] = m;
    numbers.graph = digraph_from_rows(scope, n, start, out);
    return numbers;
}
