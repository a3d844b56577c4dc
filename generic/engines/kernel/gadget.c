#include "engines/kernel/gadget.h"

/* Adds `count` nodes, an arc from `centre` to each other one, and one to `also` unless NONE. */
static Digraph *add_star(Scope *scope, const Digraph *graph, int count, int centre, int also) {
    IntList ends = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            arcs_push(&ends, v, graph->out[a]);
    for (int v = graph->n; v < graph->n + count; v++)
        if (v != centre)
            arcs_push(&ends, centre, v);
    if (also != NONE)
        arcs_push(&ends, centre, also);
    Digraph *result = digraph_build(scope, graph->n + count, ends.at, ends.count / 2);
    scope_free(scope, ends.at);
    return result;
}

Digraph *gadget_for_leaves(Scope *scope, const Digraph *graph, int v, int k) {
    return add_star(scope, graph, k, v, NONE);
}

Digraph *gadget_for_ratio(Scope *scope, const Digraph *graph, int v, int k) {
    return add_star(scope, graph, graph->n / (k - 1), graph->n, v);
}
