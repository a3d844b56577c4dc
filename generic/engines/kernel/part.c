#include "engines/kernel/part.h"

#include "graph/components.h"

void lift_forest(Scope *scope, const Digraph *graph, IntList nodes, int *parent) {
    if (nodes.count == graph->n)
        return;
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

PartSearch part_enter(Scope *scope, const Digraph *whole, const Subinstance *part,
                      const Settings *settings, const Solution *best) {
    int left_out = whole->n - part->instance.graph->n;
    PartSearch search = {.scope = scope_open(scope), .settings = *settings};
    search.scope->report_offset += left_out;
    if (settings->target != NONE)
        search.settings.target -= left_out;
    search.best = (Solution){.scope = search.scope,
                             .parent = NEW(search.scope, int, part->instance.graph->n),
                             .leaves = best->leaves - left_out,
                             .bound = best->bound - left_out};
    return search;
}

void part_leave(Scope *scope, const Digraph *whole, const Subinstance *part, PartSearch *search,
                Solution *best) {
    int left_out = whole->n - part->instance.graph->n;
    solution_raise_bound(scope, best, search->best.bound + left_out, NULL);
    if (search->best.leaves + left_out < best->leaves) {
        int *parent = NEW(search->scope, int, whole->n);
        subinstance_lift_forest(part, search->best.parent, parent);
        lift_forest(scope, whole, (IntList){.at = part->node, .count = part->instance.graph->n},
                    parent);
        solution_offer(scope, best, parent, whole->n);
    }
    scope_close(search->scope);
}
