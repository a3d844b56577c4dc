#include "problems/outtree/region.h"

#include "base/prefetch.h"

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
        prefetch_rows(graph, region->nodes.at + i, region->nodes.count - i, region->position);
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

/* Adds the region's arcs to `ends`, and uses them up. */
static Digraph *build(Scope *scope, const Region *region, int n, IntList *ends) {
    const Digraph *graph = region->graph;
    for (int i = 0; i < region->nodes.count; i++)
        FOR_OUT (graph, region->nodes.at[i], a)
            arcs_push(ends, i, region->position[graph->out[a]]);
    Digraph *part = digraph_build(scope, n, ends->at, ends->count / 2);
    scope_free(scope, ends->at);
    return part;
}

Digraph *region_graph(Scope *scope, Region *region, int root) {
    region_truncate(region, 0);
    region_extend(region, root);
    return build(scope, region, region->nodes.count, &(IntList){.scope = scope});
}

Digraph *region_graph_entered(Scope *scope, Region *region, const IntList *entries) {
    region_truncate(region, 0);
    for (int i = 0; i < entries->count; i++)
        add(region, entries->at[i]);
    spread(region, 0);
    IntList ends = {.scope = scope};
    for (int i = 0; i < entries->count; i++)
        arcs_push(&ends, region->nodes.count, i);
    return build(scope, region, region->nodes.count + 1, &ends);
}
