#include "engines/hamilton/route.h"

#include "engines/hamilton/hubs.h"
#include "engines/hamilton/locality.h"
#include "engines/hamilton/obstacles.h"

static int mapped(const int *map, int v) {
    return v == NONE ? NONE : map[v];
}

static RouteAnswer solve_renumbered(Scope *scope, const Route *route, const Settings *settings) {
    if (route->paths <= 1) {
        Blockage blockage = find_blockage(scope, route, settings);
        if (blockage.witness.count > 0)
            return (RouteAnswer){OUTCOME_NONE, "obstacle", NULL, blockage};
    }
    return solve_through_hubs(scope, route, settings);
}

/* The answer in the old numbers, and in the memory of `scope`. */
static RouteAnswer restored(Scope *scope, const Renumbering *numbers, const RouteAnswer *inner) {
    RouteAnswer answer = *inner;
    if (inner->next) {
        answer.next = NEW(scope, int, numbers->graph->n);
        for (int v = 0; v < numbers->graph->n; v++)
            answer.next[numbers->old_of[v]] = mapped(numbers->old_of, inner->next[v]);
    }
    answer.blockage.witness = (IntList){.scope = scope};
    for (int i = 0; i < inner->blockage.witness.count; i++)
        PUSH(&answer.blockage.witness, numbers->old_of[inner->blockage.witness.at[i]]);
    return answer;
}

RouteAnswer route_solve(Scope *scope, const Route *route, const Settings *settings) {
    Scope *scratch = scope_open(scope);
    Renumbering numbers = renumber_nearby(scratch, route->graph);
    RouteAnswer answer = {.method = "portfolio"};
    if (numbers.graph) {
        Route nearby = {numbers.graph, route->paths, mapped(numbers.new_of, route->from),
                        mapped(numbers.new_of, route->to)};
        RouteAnswer inner = solve_renumbered(scratch, &nearby, settings);
        answer = restored(scope, &numbers, &inner);
    }
    scope_close(scratch);
    return answer;
}
