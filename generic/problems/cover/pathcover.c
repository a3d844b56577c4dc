#include "problems/cover/pathcover.h"

#include "check/covers.h"
#include "model/finishing.h"
#include "problems/cover/chains.h"
#include "problems/cover/walks.h"

static PathCover cover_disjointly(Scope *scope, const Digraph *graph, Method method,
                                  const Settings *settings) {
    Solution solution = solve_instance(
        scope, &(Instance){.graph = graph, .paths = true, .root = NONE}, method, settings);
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

/* To list and check the paths of a flow, beyond what any answer takes. */
enum { PASSES_AFTER_FLOW = 6 };

typedef struct Claim {
    const Digraph *graph;
    CoverMode mode;
    const PathCover *cover;
    bool is_confirmed;
} Claim;

static void check_cover(Scope *scope, Claim *claim) {
    Checker checker = own_checker(scope, claim->graph);
    if (claim->mode == COVER_WALKS)
        check_walks(&checker, claim->cover->paths, claim->cover->count);
    claim->is_confirmed = claim->mode == COVER_WALKS ||
                          check_chains(&checker, claim->cover->paths, claim->cover->count);
    scope_close(checker.scope);
}

static void check_with_grace(Scope *scope, void *data) {
    const Digraph *graph = ((Claim *)data)->graph;
    scope_limit_work(scope, STEPS_OF_GRACE * ((int64_t)graph->n + graph->m));
    check_cover(scope, data);
}

/* A stopped scope would end the check at once, so that gets a budget of its own. */
static bool confirm(Scope *scope, Claim *claim) {
    if (!scope_stopped(scope)) {
        check_cover(scope, claim);
        return claim->is_confirmed;
    }
    Budget grace;
    Failure failure;
    budget_init(&grace);
    grace.memory_limit = scope_memory_left(scope);
    if (scope_run(&grace, check_with_grace, claim, &failure) != STATUS_OK)
        scope_raise(scope, &failure);
    return claim->is_confirmed;
}

/* Disjoint paths are walks and chains too, and are found and checked in linear time. */
static PathCover cover_in_haste(Scope *scope, const Digraph *graph, IntList antichain,
                                const Settings *settings) {
    Scope *muted = scope_open(scope);
    muted->muted = true; /* a bound on disjoint paths is none here */
    PathCover disjoint = cover_disjointly(muted, graph, METHOD_AUTO, settings);
    return (PathCover){disjoint.paths, disjoint.count, antichain.count, NULL, antichain};
}

static PathCover cover_by_flow(Scope *scope, const Digraph *graph, CoverMode mode,
                               const Settings *settings) {
    Scope *flowing = scope_open_keeping(scope, PASSES_AFTER_FLOW * pass_seconds(graph));
    if (scope_stopped(flowing))
        return cover_in_haste(scope, graph, plain_antichain(scope, graph), settings);
    Condensation condensation = condense(scope, graph);
    CoverFlow flow = minimum_cover_flow(flowing, condensation.dag);
    PathCover cover = {.bound = flow.antichain.count, .antichain = flow.antichain};
    for (int i = 0; i < cover.bound; i++)
        cover.antichain.at[i] = first_member(&condensation, cover.antichain.at[i]);
    cover.paths = mode == COVER_WALKS ? trace_walks(scope, &condensation, &flow, &cover.count)
                                      : list_chains(scope, &condensation, &flow, &cover.count);
    return confirm(scope, &(Claim){graph, mode, &cover, false})
               ? cover
               : cover_in_haste(scope, graph, cover.antichain, settings);
}

PathCover solve_pathcover(Scope *scope, const Digraph *graph, CoverMode mode, Method method,
                          const Settings *settings) {
    if (mode == COVER_DISJOINT)
        return cover_disjointly(scope, graph, method, settings);
    PathCover cover = cover_by_flow(scope, graph, mode, settings);
    Checker checker = own_checker(scope, graph);
    check_antichain(&checker, &cover.antichain);
    scope_close(checker.scope);
    return cover;
}
