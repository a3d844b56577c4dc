#include "engines/kernel/part.h"

#include "graph/components.h"

Part part_of(Scope *scope, const Instance *whole, IntList nodes) {
    Part part = {*whole, nodes};
    part.instance.graph = digraph_induced(scope, whole->graph, nodes.at, nodes.count);
    for (int i = 0; i < nodes.count; i++)
        if (nodes.at[i] == whole->root)
            part.instance.root = i;
    scope_spend(scope, 4 * ((int64_t)whole->graph->n + whole->graph->m));
    return part;
}

static void push_successors(const Digraph *graph, int v, bool *seen, IntList *stack) {
    FOR_OUT (graph, v, a)
        if (!seen[graph->out[a]]) {
            seen[graph->out[a]] = true;
            PUSH(stack, graph->out[a]);
        }
}

IntList nodes_by_closeness(Scope *scope, const Digraph *graph, int count) {
    Digraph reversed = digraph_reversed(graph);
    IntList order = {.scope = scope}, stack = {.scope = scope};
    RESERVE(&order, count);
    bool *seen = NEW_ZEROED(scope, bool, graph->n);
    for (int first = 0; order.count < count && !scope_spend(scope, 16);) {
        while (stack.count == 0 && seen[first])
            first++;
        int v = stack.count > 0 ? stack.at[--stack.count] : first;
        seen[v] = true;
        order.at[order.count++] = v;
        push_successors(graph, v, seen, &stack);
        push_successors(&reversed, v, seen, &stack);
    }
    scope_free(scope, stack.at);
    scope_free(scope, seen);
    return order;
}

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

PartSearch part_enter(Scope *scope, const Digraph *whole, const Part *part,
                      const Settings *settings, const Solution *best) {
    int left_out = whole->n - part->nodes.count;
    PartSearch search = {.scope = scope_open(scope), .settings = *settings};
    search.scope->report_offset += left_out;
    if (settings->target != NONE)
        search.settings.target -= left_out;
    search.best = (Solution){.scope = search.scope,
                             .parent = NEW(search.scope, int, part->nodes.count),
                             .leaves = best->leaves - left_out,
                             .bound = best->bound - left_out};
    return search;
}

void part_leave(Scope *scope, const Digraph *whole, const Part *part, PartSearch *search,
                Solution *best) {
    const int *nodes = part->nodes.at, *found = search->best.parent;
    int left_out = whole->n - part->nodes.count;
    solution_raise_bound(scope, best, search->best.bound + left_out);
    if (search->best.leaves + left_out < best->leaves) {
        int *parent = NEW(search->scope, int, whole->n);
        for (int i = 0; i < part->nodes.count; i++)
            parent[nodes[i]] = found[i] == NONE ? NONE : nodes[found[i]];
        lift_forest(scope, whole, part->nodes, parent);
        solution_offer(scope, best, parent, whole->n);
    }
    scope_close(search->scope);
}
