#include "engines/auto/presolve/renumber.h"

#include "model/certificate.h"

/* A smaller graph fits in the cache as it is. A wider front means that all nodes are near all
 * others. */
enum { FEWEST_NODES = 200000, WIDEST_FRONT = 10000 };

static void visit_neighbours(const Digraph *graph, int v, int *position, IntList *order) {
    FOR_OUT (graph, v, a)
        if (position[graph->out[a]] == NONE) {
            position[graph->out[a]] = order->count;
            order->at[order->count++] = graph->out[a];
        }
}

/* Breadth first, without directions. NULL if the front grows too wide. */
static int *local_order(Scope *scope, const Digraph *graph, int *position) {
    IntList order = {scope, NEW(scope, int, graph->n), 0, graph->n};
    Digraph reversed = digraph_reversed(graph);
    for (int start = 0, done = 0; done < graph->n; done++) {
        for (; done == order.count; start++)
            if (position[start] == NONE) {
                position[start] = order.count;
                order.at[order.count++] = start;
            }
        visit_neighbours(graph, order.at[done], position, &order);
        visit_neighbours(&reversed, order.at[done], position, &order);
        if (order.count - done > WIDEST_FRONT || scope_spend(scope, 8))
            return NULL;
    }
    return order.at;
}

static void renumber_all(int *nodes, int count, const int *number) {
    for (int i = 0; i < count; i++)
        nodes[i] = nodes[i] == NONE ? NONE : number[nodes[i]];
}

/* An array by node, in the new order. */
static int *in_order(Scope *scope, const int *by_node, const int *order, int n) {
    int *values = ints_copy(scope, order, n);
    renumber_all(values, n, by_node);
    return values;
}

void solve_renumbered(Scope *scope, ScopeBody *solve, SearchTask *task) {
    const Digraph *graph = task->instance->graph;
    int n = graph->n, root = task->instance->root;
    Scope *inner = scope_open(scope);
    int *position = n < FEWEST_NODES ? NULL : ints_filled(inner, n, NONE);
    int *order = position ? local_order(inner, graph, position) : NULL;
    if (!order) {
        scope_close(inner);
        solve(scope, task);
        return;
    }
    Instance instance = {.graph = digraph_induced(inner, graph, order, n),
                         .paths = task->instance->paths,
                         .root = root == NONE ? NONE : position[root]};
    Components components = *task->components;
    components.of = in_order(inner, components.of, order, n);
    Solution *best = task->best, own = *best;
    own.parent = in_order(inner, best->parent, order, n);
    own.certificate = NULL;
    renumber_all(own.parent, n, position);
    scope_attempt(inner, solve,
                  &(SearchTask){&instance, &components, task->settings, task->exact, &own});
    for (int v = 0; v < n; v++)
        best->parent[order[v]] = own.parent[v] == NONE ? NONE : order[own.parent[v]];
    best->leaves = own.leaves;
    best->bound = own.bound;
    if (own.certificate) {
        certificate_renumber(own.certificate, order);
        best->certificate = own.certificate;
    }
    scope_close(inner);
}
