#include "problems/outtree/region.h"

#include "model/prefetch.h"

static void spread(const Digraph *graph, NodeMap *region, int first) {
    int64_t work = 0;
    for (int i = first; i < region->nodes.count; i++) {
        prefetch_rows(graph, region->nodes.at + i, region->nodes.count - i, region->position);
        FOR_OUT (graph, region->nodes.at[i], a)
            node_map_add(region, graph->out[a]);
        work += 1 + out_degree(graph, region->nodes.at[i]);
    }
    (void)scope_spend(region->nodes.scope, work);
}

void region_extend(const Digraph *graph, NodeMap *region, int start) {
    node_map_add(region, start);
    spread(graph, region, region->nodes.count - 1);
}

Digraph *region_graph(Scope *scope, const Digraph *graph, NodeMap *region, int root) {
    node_map_truncate(region, 0);
    region_extend(graph, region, root);
    return subgraph_of(scope, graph, region, NULL);
}

Digraph *region_graph_entered(Scope *scope, const Digraph *graph, NodeMap *region,
                              const IntList *entries) {
    node_map_truncate(region, 0);
    for (int i = 0; i < entries->count; i++)
        node_map_add(region, entries->at[i]);
    spread(graph, region, 0);
    Scope *scratch = scope_open(scope);
    Digraph *entered = digraph_with_source(scope, subgraph_of(scratch, graph, region, NULL),
                                           ints_identity(scratch, entries->count), entries->count);
    scope_close(scratch);
    return entered;
}

IntList region_cover_heads(Scope *scope, const NodeMap *region, const Digraph *part,
                           const Matching *matching) {
    ArcCover cover = matching_cover(scope, part, matching);
    IntList heads = {.scope = scope};
    for (int i = 0; i < part->n; i++)
        if (cover.heads[i])
            PUSH(&heads, region->nodes.at[i]);
    return heads;
}
