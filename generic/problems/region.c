#include "problems/region.h"

Region region_new(Scope *scope, const Digraph *graph) {
    return (Region){
        graph, {scope, NEW(scope, int, graph->n), 0, graph->n}, ints_filled(scope, graph->n, NONE)};
}

static void add(Region *region, int v) {
    region->position[v] = region->nodes.count;
    region->nodes.at[region->nodes.count++] = v;
}

static void spread(Region *region, int first) {
    const Digraph *graph = region->graph;
    int64_t work = 0;
    for (int i = first; i < region->nodes.count; i++) {
        FOR_OUT (graph, region->nodes.at[i], a)
            if (region->position[graph->out[a]] == NONE)
                add(region, graph->out[a]);
        work += 1 + out_degree(graph, region->nodes.at[i]);
    }
    (void)scope_spend(region->nodes.scope, work);
}

void region_extend(Region *region, int start) {
    add(region, start);
    spread(region, region->nodes.count - 1);
}

void region_truncate(Region *region, int count) {
    while (region->nodes.count > count)
        region->position[region->nodes.at[--region->nodes.count]] = NONE;
}

Digraph *region_graph(Scope *scope, Region *region, const int *starts, int count) {
    region_truncate(region, 0);
    for (int i = 0; i < count; i++)
        add(region, starts[i]);
    spread(region, 0);
    const Digraph *graph = region->graph;
    IntList ends = {.scope = scope};
    for (int i = 0; i < region->nodes.count; i++)
        FOR_OUT (graph, region->nodes.at[i], a)
            arcs_push(&ends, MAX(0, i - count + 1),
                      MAX(0, region->position[graph->out[a]] - count + 1));
    Digraph *part = digraph_build(scope, region->nodes.count - count + 1, ends.at, ends.count / 2);
    scope_free(scope, ends.at);
    return part;
}
