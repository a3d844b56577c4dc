#include "engines/kernel/kernel.h"

#include "engines/kernel/crown.h"
#include "engines/kernel/minimal.h"

/* With a large cover the model can be quadratic, while the graph is within the bound as it is. */
static bool is_worth_reducing(const Instance *instance, const bool *in_cover) {
    enum { ALWAYS_AFFORDABLE = 1 << 20, EDGES_FOR_EACH_ARC = 8 };
    const Digraph *graph = instance->graph;
    int64_t cover_size = count_marked(in_cover, graph->n);
    return graph->n > cover_size * (cover_size + 2) ||
           model_size(instance, in_cover) <=
               ALWAYS_AFFORDABLE + (int64_t)EDGES_FOR_EACH_ARC * graph->m;
}

/* `matched` is NULL to keep all. */
static Kernel *keep_matched(Scope *scope, const Instance *instance, const bool *in_cover,
                            const RoleMatching *matched) {
    NodeMap map = node_map_new(scope, instance->graph->n);
    for (int v = 0; v < instance->graph->n; v++)
        if (in_cover[v] || !matched || matched->is_matched[v])
            node_map_add(&map, v);
    IntList nodes = map.nodes;
    Kernel *kernel = NEW_ZEROED(scope, Kernel, 1);
    kernel->part = nodes.count < instance->graph->n ? subinstance_of(scope, instance, &map, NULL)
                                                    : (Subinstance){*instance, nodes.at};
    scope_free(scope, map.position);
    kernel->in_cover = NEW(scope, bool, nodes.count);
    for (int i = 0; i < nodes.count; i++) {
        kernel->in_cover[i] = in_cover[nodes.at[i]];
        kernel->cover_size += kernel->in_cover[i];
    }
    return kernel;
}

Kernel *kernelize(Scope *scope, const Instance *instance, const int *minimal) {
    Scope *scratch = scope_open(scope);
    Kernel *kernel = NULL;
    bool *in_cover = small_cover(scratch, instance->graph, minimal);
    if (in_cover) {
        if (instance->root != NONE)
            in_cover[instance->root] = true;
        bool reduces = is_worth_reducing(instance, in_cover);
        const RoleMatching *matched = reduces ? match_roles(scratch, instance, in_cover) : NULL;
        if ((matched || !reduces) && !scope_stopped(scratch))
            kernel = keep_matched(scope, instance, in_cover, matched);
    }
    scope_close(scratch);
    return kernel;
}
