#include "problems/cover/condensation.h"

#include "model/prefetch.h"

Condensation condense(Scope *scope, const Digraph *graph) {
    Components components = strong_components(scope, graph);
    Groups members = group_by(scope, components.of, graph->n, components.count);
    int *start = NEW(scope, int, components.count + 1), *out = NEW(scope, int, graph->m), m = 0;
    for (int c = 0; c < components.count; c++) {
        int end = start[c] = m;
        for (int i = members.start[c]; i < members.start[c + 1]; i++) {
            prefetch_rows(graph, members.items + i, graph->n - i, components.of);
            FOR_OUT (graph, members.items[i], a) {
                out[end] = components.of[graph->out[a]];
                end += out[end] != c;
            }
        }
        ints_sort(out + m, end - m);
        for (int a = start[c]; a < end; a++)
            if (m == start[c] || out[m - 1] != out[a])
                out[m++] = out[a];
    }
    start[components.count] = m;
    return (Condensation){graph, components, members,
                          digraph_from_rows(scope, components.count, start, out)};
}
