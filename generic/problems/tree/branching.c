#include "problems/tree/branching.h"

#include "base/text.h"
#include "check/check.h"
#include "engines/auto/driver.h"
#include "engines/ilp/picks/solve.h"
#include "engines/kernel/fpt.h"
#include "graph/forest.h"
#include "graph/links.h"

typedef struct Attempt {
    const Instance *instance;
    const Components *components;
    Method method;
    const Settings *settings;
    Solution *best;
} Attempt;

static void run_method(Scope *scope, void *data) {
    static Engine *const engines[] = {
        [METHOD_FPT] = fpt_solve, [METHOD_DP] = dp_solve, [METHOD_ILP] = ilp_solve};
    const Attempt *attempt = data;
    if (attempt->method == METHOD_DAG)
        dag_solve(scope, attempt->instance, attempt->best);
    else if (attempt->method == METHOD_AUTO || attempt->method == METHOD_HEURISTIC)
        search_solve(scope, attempt->instance, attempt->components, attempt->settings,
                     attempt->method == METHOD_AUTO, attempt->best);
    else
        engines[attempt->method](scope, attempt->instance, attempt->settings, attempt->best);
}

static void check_solution(Scope *scope, const Instance *instance, const Solution *best) {
    Checker checker = own_checker(scope, instance->graph);
    int leaves = check_forest(&checker, instance->paths, instance->root, best->parent);
    REQUIRE(scope, leaves == best->leaves && best->bound <= leaves);
    scope_close(checker.scope);
}

void require_method_applies(Scope *scope, const Digraph *graph, const Components *components,
                            Method method) {
    if (method == METHOD_DAG && components->count < graph->n)
        scope_fail(scope, STATUS_USAGE,
                   "the method \"dag\" needs a graph without cycles: use \"auto\" for this one");
}

Solution solve_instance_with(Scope *scope, const Instance *instance, const Components *components,
                             Method method, const Settings *settings) {
    Solution best = first_solution(scope, instance, components);
    scope_report(scope, best.leaves, best.bound);
    Attempt attempt = {instance, components, method, settings, &best};
    if (instance->graph->n > 0 && !scope_stopped(scope))
        scope_attempt(scope, run_method, &attempt);
    check_solution(scope, instance, &best);
    return best;
}

Solution solve_instance(Scope *scope, const Instance *instance, Method method,
                        const Settings *settings) {
    if (instance->paths && method != METHOD_DAG && scope_stopped(scope)) {
        Solution first = first_paths(scope, instance->graph);
        check_solution(scope, instance, &first);
        return first;
    }
    Scope *scratch = scope_open(scope);
    Components components = strong_components(scratch, instance->graph);
    require_method_applies(scope, instance->graph, &components, method);
    Solution solution = solve_instance_with(scope, instance, &components, method, settings);
    scope_close(scratch);
    return solution;
}

static const char *reason_for_none(Scope *scope, const Digraph *graph, const Components *components,
                                   int root, bool forest) {

    if (graph->n == 0)
        return "the graph has no nodes";
    if (!forest && components->source_count > 1)
        return formatted(scope, "the graph has %d source components, so no node reaches all others",
                         components->source_count);
    if (root != NONE && !components->is_source[components->of[root]])
        return forest ? "the root lies in no source component"
                      : "the root does not reach every node";
    return NULL;
}

Branching missing_branching(Scope *scope, const Digraph *graph, const Components *components,
                            int root, bool forest) {
    Branching branching = {.absent = reason_for_none(scope, graph, components, root, forest)};
    if (branching.absent)
        branching.sources = (IntList){scope, source_nodes(scope, graph, components),
                                      components->source_count, components->source_count};
    return branching;
}

Branching solve_branching(Scope *scope, const Digraph *graph, int root, bool forest, Method method,
                          const Settings *settings) {
    Scope *scratch = scope_open(scope);
    Components components = strong_components(scratch, graph);
    require_method_applies(scope, graph, &components, method);
    Branching branching = missing_branching(scope, graph, &components, root, forest);
    if (!branching.absent)
        branching.solution = solve_instance_with(scope, &(Instance){.graph = graph, .root = root},
                                                 &components, method, settings);
    scope_close(scratch);
    return branching;
}

IntList forest_arcs(Scope *scope, const int *parent, int n) {
    IntList ends = {.scope = scope};
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            arcs_push(&ends, parent[v], v);
    return ends;
}

Groups forest_paths(Scope *scope, const int *parent, int n, int *count) {
    int *next = ints_filled(scope, n, NONE);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            next[parent[v]] = v;
    Groups paths = linked_paths(scope, next, n, count);
    scope_free(scope, next);
    return paths;
}
