#include "graph/locality.h"

#include "model/prefetch.h"

static int add_successors(const Digraph *graph, NodeMap *map, int done) {
    int v = map->nodes.at[done];
    prefetch_rows(graph, map->nodes.at + done, map->nodes.count - done, map->position);
    FOR_OUT (graph, v, a)
        node_map_add(map, graph->out[a]);
    return out_degree(graph, v);
}

NodeMap nearby_order(Scope *scope, const Digraph *graph, int count, int widest_front) {
    NodeMap map = node_map_new(scope, graph->n);
    Digraph reversed = digraph_reversed(graph);
    int corner = 0;
    for (int v = 0; v < graph->n; v++)
        if (out_degree(graph, v) < out_degree(graph, corner))
            corner = v;
    if (count > 0)
        node_map_add(&map, corner);
    for (int done = 0, unseen = 0; map.nodes.count < count; done++) {
        while (map.nodes.count == done)
            node_map_add(&map, unseen++);
        int64_t arcs = add_successors(graph, &map, done);
        if (graph->in != graph->out)
            arcs += add_successors(&reversed, &map, done);
        if (map.nodes.count - done > widest_front || scope_spend(scope, 4 + 2 * arcs))
            break;
    }
    return map;
}
