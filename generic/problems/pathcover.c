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

typedef struct Claim {
    const Digraph *graph;
    CoverMode mode;
    const PathCover *cover;
} Claim;

static void check_cover(Scope *scope, void *data) {
    const Claim *claim = data;
    Checker checker = {.scope = scope, .graph = claim->graph};
    if (claim->mode == COVER_WALKS)
        check_walks(&checker, claim->cover->paths, claim->cover->count);
    else
        (void)check_chains(&checker, claim->cover->paths, claim->cover->count);
    check_antichain(&checker, &claim->cover->antichain);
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
    run_own_check(scope, check_cover, &(Claim){graph, mode, &cover});
    return cover;
}
