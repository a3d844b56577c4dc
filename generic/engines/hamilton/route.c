#include "engines/hamilton/route.h"

#include "engines/hamilton/hubs.h"
#include "engines/hamilton/obstacles.h"
#include "graph/locality.h"

static RouteAnswer solve_renumbered(Scope *scope, const Route *route, const Settings *settings) {
    if (route->paths <= 1) {
        Blockage blockage = find_blockage(scope, route, settings);
        if (blockage.witness.count > 0)
            return (RouteAnswer){OUTCOME_NONE, "obstacle", NULL, blockage};
    }
    return solve_through_hubs(scope, route, settings);
}

/* The answer in the old numbers, and in the memory of `scope`. */
static RouteAnswer restored(Scope *scope, const IntList *order, const RouteAnswer *inner) {
    RouteAnswer answer = *inner;
    if (inner->next) {
        answer.next = NEW(scope, int, order->count);
        for (int v = 0; v < order->count; v++)
            answer.next[order->at[v]] = map_node(order->at, inner->next[v]);
    }
    answer.blockage.witness = (IntList){.scope = scope};
    for (int i = 0; i < inner->blockage.witness.count; i++)
        PUSH(&answer.blockage.witness, order->at[inner->blockage.witness.at[i]]);
    return answer;
}

RouteAnswer route_solve(Scope *scope, const Route *route, const Settings *settings) {
    Scope *scratch = scope_open(scope);
    int n = route->graph->n;
    NodeMap map = nearby_order(scratch, route->graph, n, n);
    RouteAnswer answer = {.method = "portfolio"};
    if (map.nodes.count == n && !scope_stopped(scratch)) {
        Route nearby = {subgraph_of(scratch, route->graph, &map, NULL), route->paths,
                        map_node(map.position, route->from), map_node(map.position, route->to)};
        RouteAnswer inner = solve_renumbered(scratch, &nearby, settings);
        answer = restored(scope, &map.nodes, &inner);
    }
    scope_close(scratch);
    return answer;
}
