#include "fpt/kernel.h"

#include "fpt/crown.h"
#include "fpt/minimal.h"
#include "graph/components.h"

/* With a large cover the model can be quadratic, while the graph is within the bound as it is. */
static bool is_worth_reducing(const Instance *instance, const bool *in_cover, int64_t cover_size) {
    enum { ALWAYS_AFFORDABLE = 1 << 20, EDGES_FOR_EACH_ARC = 8 };
    const Digraph *graph = instance->graph;
    return graph->n > cover_size * (cover_size + 2) ||
           model_size(instance, in_cover) <=
               ALWAYS_AFFORDABLE + (int64_t)EDGES_FOR_EACH_ARC * graph->m;
}

/* `casting` is NULL to keep all. */
static Kernel *keep_cast(Scope *scope, const Instance *instance, const bool *in_cover,
                         const Casting *casting) {
    Kernel *kernel = NEW(scope, Kernel, 1);
    *kernel = (Kernel){.instance = *instance, .nodes = {.scope = scope}};
    for (int v = 0; v < instance->graph->n; v++) {
        if (v == instance->root)
            kernel->instance.root = kernel->nodes.count;
        if (in_cover[v] || !casting || casting->is_cast[v])
            PUSH(&kernel->nodes, v);
    }
    kernel->in_cover = NEW(scope, bool, kernel->nodes.count);
    for (int i = 0; i < kernel->nodes.count; i++) {
        kernel->in_cover[i] = in_cover[kernel->nodes.at[i]];
        kernel->cover_size += kernel->in_cover[i];
    }
    if (kernel->nodes.count < instance->graph->n)
        kernel->instance.graph =
            digraph_induced(scope, instance->graph, kernel->nodes.at, kernel->nodes.count);
    return kernel;
}

Kernel *kernelize(Scope *scope, const Instance *instance, const int *minimal) {
    Scope *scratch = scope_open(scope);
    int n = instance->graph->n, cover_size = 0;
    bool *in_cover = cover_of_minimal(scratch, minimal, n);
    prune_cover(scratch, instance->graph, in_cover);
    if (instance->root != NONE)
        in_cover[instance->root] = true;
    for (int v = 0; v < n; v++)
        cover_size += in_cover[v];
    bool reduces = is_worth_reducing(instance, in_cover, cover_size);
    const Casting *casting = reduces ? cast_roles(scratch, instance, in_cover) : NULL;
    Kernel *kernel = casting || !reduces ? keep_cast(scope, instance, in_cover, casting) : NULL;
    scope_close(scratch);
    return kernel;
}

void lift_forest(Scope *scope, const Digraph *graph, IntList nodes, int *parent) {
    Scope *scratch = scope_open(scope);
    int *kept = NEW(scratch, int, nodes.count);
    for (int i = 0; i < nodes.count; i++)
        kept[i] = parent[nodes.at[i]];
    for (int v = 0; v < graph->n; v++)
        parent[v] = NONE;
    reachable_from(scratch, graph, nodes.at, nodes.count, parent);
    for (int i = 0; i < nodes.count; i++)
        parent[nodes.at[i]] = kept[i];
    scope_close(scratch);
}
