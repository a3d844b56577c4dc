#include "problems/pathcover.h"

#include "check/covers.h"
#include "problems/chains.h"
#include "problems/own_check.h"
#include "problems/walks.h"

static PathCover cover_disjointly(Scope *scope, const Digraph *graph, Method method,
                                  const Settings *settings) {
    Solution solution = solve_instance(scope, &(Instance){graph, true, NONE}, method, settings);
    PathCover cover = {.bound = solution.bound, .certificate = solution.certificate};
    cover.paths = forest_paths(scope, solution.parent, graph->n, &cover.count);
    return cover;
}

/* A chain lists each of its components in full. Chains that got no component are left out. */
static Groups list_chains(Scope *scope, const Condensation *condensation, const CoverFlow *flow,
                          int *count) {
    int n = condensation->graph->n;
    const int *chain_of = assign_chains(scope, condensation->dag, flow),
              *order = condensation->members.items;
    int *number = ints_filled(scope, flow->starts.count, NONE), *key = NEW(scope, int, n);
    *count = 0;
    for (int i = 0; i < n; i++) {
        int chain = chain_of[condensation->components.of[order[i]]];
        if (number[chain] == NONE)
            number[chain] = (*count)++;
        key[i] = number[chain];
    }
    Groups chains = group_by(scope, key, n, *count);
    for (int i = 0; i < n; i++)
        chains.items[i] = order[chains.items[i]];
    return chains;
}

/* After a stop, the check of the chains may still take this many steps for each node and arc. */
enum { STEPS_OF_GRACE = 20 };

typedef struct Claim {
    const Digraph *graph;
    CoverMode mode;
    const PathCover *cover;
    bool is_confirmed;
} Claim;

static void check_cover(Scope *scope, void *data) {
    Claim *claim = data;
    Checker checker = {.scope = scope, .graph = claim->graph};
    if (claim->mode == COVER_WALKS)
        check_walks(&checker, claim->cover->paths, claim->cover->count);
    claim->is_confirmed = claim->mode == COVER_WALKS ||
                          check_chains(&checker, claim->cover->paths, claim->cover->count);
    if (claim->is_confirmed)
        check_antichain(&checker, &claim->cover->antichain);
}

static void check_with_grace(Scope *scope, void *data) {
    const Digraph *graph = ((Claim *)data)->graph;
    scope_limit_work(scope, STEPS_OF_GRACE * ((int64_t)graph->n + graph->m));
    run_own_check(scope, check_cover, data);
}

/* A stopped scope would end the check at once, so that gets a budget of its own. */
static bool confirm(Scope *scope, Claim *claim) {
    if (!scope_stopped(scope))
        run_own_check(scope, check_cover, claim);
    if (claim->is_confirmed)
        return true;
    Budget grace;
    Failure failure;
    budget_init(&grace);
    grace.memory_limit = scope_memory_left(scope);
    if (scope_run(&grace, check_with_grace, claim, &failure) != STATUS_OK)
        scope_raise(scope, &failure);
    return claim->is_confirmed;
}

PathCover solve_pathcover(Scope *scope, const Digraph *graph, CoverMode mode, Method method,
                          const Settings *settings) {
    if (mode == COVER_DISJOINT)
        return cover_disjointly(scope, graph, method, settings);
    Condensation condensation = condense(scope, graph);
    CoverFlow flow = minimum_cover_flow(scope, condensation.dag);
    PathCover cover = {.bound = flow.antichain.count, .antichain = flow.antichain};
    for (int i = 0; i < cover.bound; i++)
        cover.antichain.at[i] = first_member(&condensation, cover.antichain.at[i]);
    cover.paths = mode == COVER_WALKS ? trace_walks(scope, &condensation, &flow, &cover.count)
                                      : list_chains(scope, &condensation, &flow, &cover.count);
    if (!confirm(scope, &(Claim){graph, mode, &cover, false})) {
        /* Disjoint paths are chains too, and are checked in linear time. */
        PathCover disjoint = cover_disjointly(scope, graph, METHOD_AUTO, settings);
        cover.paths = disjoint.paths;
        cover.count = disjoint.count;
        REQUIRE(scope, confirm(scope, &(Claim){graph, mode, &cover, false}));
    }
    return cover;
}
