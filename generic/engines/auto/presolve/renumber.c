#include "engines/auto/presolve/renumber.h"

#include "graph/locality.h"

/* A smaller graph fits in the cache as it is. */
enum { FEWEST_NODES = 200000, WIDEST_FRONT = 10000 };

void solve_renumbered(Scope *scope, ScopeBody *solve, SearchTask *task) {
    const Digraph *graph = task->instance->graph;
    int n = graph->n;
    Scope *inner = scope_open(scope);
    NodeMap map = n < FEWEST_NODES ? (NodeMap){0} : nearby_order(inner, graph, n, WIDEST_FRONT);
    if (n < FEWEST_NODES || map.nodes.count < n) {
        scope_close(inner);
        solve(scope, task);
        return;
    }
    Subinstance nearby = subinstance_of(inner, task->instance, &map, NULL);
    Components components = *task->components;
    components.of = NEW(inner, int, n);
    for (int v = 0; v < n; v++)
        components.of[v] = task->components->of[nearby.node[v]];
    Solution own = renumbered_solution(inner, &map, task->best);
    scope_attempt(inner, solve,
                  &(SearchTask){&nearby.instance, &components, task->settings, task->exact, &own});
    subinstance_lift_solution(&nearby, &own, task->best);
    scope_close(inner);
}
