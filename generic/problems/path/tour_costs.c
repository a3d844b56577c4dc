#include "problems/path/tour_costs.h"

#include "check/proof/rules.h"
#include "problems/path/hampath.h"
#include "problems/request/claims.h"

CostTour read_cost_tour(Request *request, TourQuestion question) {
    CostTour tour = {request, question, read_cost_question(request),
                     .allowed = request_checker(request)};
    tour.rules = required_rules(request, &tour.asked, request->graph, false);
    if (!tour.rules)
        return tour;
    Instance paths = {request->graph, true, NONE, .closed = question.cycle, .rules = tour.rules};
    tour.has_conflict = check_rules_conflict(&tour.allowed, &paths);
    for (int i = 0; i < tour.asked.required.count && !question.cycle; i++)
        tour.has_conflict |= tour.asked.required.at[i] == (i % 2 ? question.from : question.to);
    tour.allowed.graph = check_allowed_arcs(&tour.allowed, &paths);
    return tour;
}

/* `closing` gets the cost of the arc that closes a cycle with two given ends, which is left out. */
static Instance priced_instance(const CostTour *tour, int64_t *closing) {
    Scope *scope = tour->request->scope;
    const Digraph *whole = tour->request->graph;
    const int64_t *weight = tour->asked.costs.arc;
    Instance instance = tour_instance(&tour->allowed, &tour->question);
    const Digraph *graph = instance.graph;
    int64_t *cost = NEW(scope, int64_t, graph->m);
    uint8_t *rules = tour->rules ? NEW(scope, uint8_t, graph->m) : NULL;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int origin = graph->m == whole->m ? a : digraph_find_arc(whole, u, graph->out[a]);
            cost[a] = weight[origin];
            if (rules)
                rules[a] = tour->rules[origin];
        }
    Costs *costs = NEW(scope, Costs, 1);
    *costs = (Costs){cost, 0, instance.closed ? 0 : 1};
    instance.costs = costs;
    instance.rules = rules;
    *closing = tour->question.cycle && !instance.closed
                   ? weight[digraph_find_arc(whole, tour->question.to, tour->question.from)]
                   : 0;
    return instance;
}

static int *parents_along(Scope *scope, const int *path, int n, bool closed) {
    int *parent = NEW(scope, int, n);
    for (int i = 0; i < n; i++)
        parent[path[i]] = i > 0 ? path[i - 1] : closed ? path[n - 1] : NONE;
    return parent;
}

/* A path can lack only the required arc that would close it. So it starts elsewhere on that cycle.
 */
static void rotate_to_required(const CostTour *tour, int *path) {
    const Digraph *graph = tour->request->graph;
    int n = graph->n, first = 0, *old = ints_copy(tour->request->scope, path, n);
    for (;; first++) {
        int arc = digraph_find_arc(graph, old[(first + n - 1) % n], old[first]);
        if (arc == NONE || tour->rules[arc] != ARC_FORCED)
            break;
    }
    for (int i = 0; i < n; i++)
        path[i] = old[(first + i) % n];
}

Solution improve_tour(const CostTour *tour, int *path) {
    Request *request = tour->request;
    int n = request->graph->n;
    if (tour->rules && !tour->question.cycle)
        rotate_to_required(tour, path);
    if (tour->asked.goal == GOAL_LEAVES)
        return (Solution){0};
    int64_t closing;
    Instance instance = priced_instance(tour, &closing);
    Solution best = {request->scope, parents_along(request->scope, path, n, instance.closed),
                     .leaves = !instance.closed, .bound = !instance.closed};
    lower_cost(request->scope, &instance, METHOD_AUTO, &request->settings, &best);
    int *next = ints_filled(request->scope, n, NONE);
    for (int v = 0; v < n; v++)
        if (best.parent[v] != NONE)
            next[best.parent[v]] = v;
    memcpy(path, list_tour(request->scope, &tour->question, next, n), (size_t)n * sizeof *path);
    best.cost += closing;
    best.cost_bound += closing;
    return best;
}

Verdict claim_tour_cost(const CostTour *tour, Value result, const int *path) {
    Request *request = tour->request;
    bool cycle = tour->question.cycle, is_priced = tour->asked.goal != GOAL_LEAVES;
    Checker checker = request_checker(request);
    Instance whole = {request->graph, true,        NONE,
                      cycle,          tour->rules, .costs = is_priced ? &tour->asked.costs : NULL};
    const int *parent = parents_along(request->scope, path, request->graph->n, cycle);
    Solution checked = {.cost = check_feasible(&checker, &whole, parent).cost};
    if (!is_priced)
        return VERDICT_OPTIMAL;
    int64_t closing;
    Instance instance = priced_instance(tour, &closing);
    checked.cost_bound = claim_cost_bound(request, result, "costcertificate", &instance, closing);
    return claim_cost_verdict(request, result, &tour->asked, &checked);
}
