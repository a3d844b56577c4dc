#include "search/driver.h"
#include <stdio.h>

#include "search/assemble.h"
#include "search/grow.h"
#include "search/pieces.h"
#include "search/prune.h"
#include "search/walk.h"

/* A few broken picks are usually cycles that a short walk mends; many call for the reductions. */
enum { FEW_BROKEN_PICKS = 24, SHORT_WALK = 2 };

static bool bound_by_matching(Scope *scope, const Digraph *graph, Matching *matching, Solution *best) {
    scope_stage(scope, "matching");
    if (!matching_maximize(scope, graph, matching))
        return false;
    best->certificate = assemble_certificate(best->scope, &(Certificate){0},
                                             matching_cover(scope, graph, matching), graph->n, NULL, NULL);
    solution_raise_bound(scope, best, graph->n - matching->size);
    return true;
}

void dag_solve(Scope *scope, const Instance *instance, Solution *best) {
    const Digraph *graph = instance->graph;
    Matching matching = matching_empty(scope, graph->n);
    bound_by_matching(scope, graph, &matching, best);
    for (int v = 0; v < graph->n; v++)
        if (matching.tail_of[v] == NONE && !instance->paths)
            matching.tail_of[v] = best->parent[v];
    solution_offer(scope, best, matching.tail_of, graph->n);
}

static void try_matching(Scope *scope, const Core *core, const Settings *settings, Solution *best) {
    Scope *scratch = scope_open(scope);
    int n = core->graph->n, *parent = NEW(scratch, int, n);
    Matching matching = matching_empty(scratch, n);
    bound_by_matching(scratch, core->graph, &matching, best);
    grow_forest(scratch, core, matching.tail_of, NULL, parent);
    solution_offer(scope, best, parent, n);
    if (!solution_settled(best, settings) && best->leaves - best->bound <= FEW_BROKEN_PICKS &&
        uses(settings, TECHNIQUE_LOCAL_SEARCH)) {
        scope_stage(scope, "local search");
        walk_leaves(scratch, core, parent, n - best->bound, SHORT_WALK, &(Random){settings->seed});
        solution_offer(scope, best, parent, n);
    }
    scope_close(scratch);
}

static void offer_lifted(Scope *scope, const Reduction *reduction, const int *parent, Solution *best) {
    int n = reduction->core.graph->n, *lifted = NEW(scope, int, n);
    for (int v = 0; v < n; v++)
        lifted[v] = parent[v] != NONE ? parent[v] : reduction->fallback[v];
    solution_offer(scope, best, lifted, n);
    scope_free(scope, lifted);
}

static void solve_reduced(Scope *scope, const Reduction *reduction, const Certificate *pruning,
                          const Settings *settings, bool exact, Solution *best) {
    const Core *core = &reduction->core;
    const Digraph *open = core_open_arcs(scope, core);
    int n = open->n, unpicked = n - reduction->tails.count - reduction->heads.count;
    Matching matching = matching_empty(scope, n);
    if (!matching_maximize(scope, open, &matching))
        return;
    ArcCover cover = matching_cover(scope, open, &matching);
    int *parent = NEW(scope, int, n);
    grow_forest(scope, core, matching.tail_of, NULL, parent);
    Solution sums = {.scope = best->scope,
                     .leaves = unpicked - core_score(scope, core, parent),
                     .bound = unpicked - matching.size};
    Split split = {0};
    if (!solution_settled(&sums, settings) && !scope_stopped(scope)) {
        split = split_core(scope, reduction, matching.tail_of, parent, uses(settings, TECHNIQUE_SPLIT));
        if (TUNE("LOG", 0)) fprintf(stderr, "%.3f: m %d, %d pieces, %d..%d\n", clock_seconds() - scope->worker->budget->started, core->graph->m, split.count, sums.bound, sums.leaves);
        sums.bound = solve_pieces(scope, &split, settings, exact, &sums);
        split_collect(&split, parent);
    }
    offer_lifted(scope, reduction, parent, best);
    solution_raise_bound(scope, best, sums.bound);
    best->certificate = assemble_certificate(best->scope, pruning, cover, n, reduction,
                                             split.count > 0 ? &split : NULL);
}

void search_solve(Scope *scope, const Instance *instance, const Components *components,
                  const Settings *settings, bool exact, Solution *best) {
    if (components->count == instance->graph->n) {
        dag_solve(scope, instance, best);
        return;
    }
    Core core = core_of_instance(scope, instance, components);
    try_matching(scope, &core, settings, best);
    if (solution_settled(best, settings) || scope_stopped(scope))
        return;
    scope_stage(scope, "reduction");
    Certificate pruning = {0};
    if (uses(settings, TECHNIQUE_ANCHOR))
        anchor_roots(scope, &core, best->scope, &pruning);
    if (uses(settings, TECHNIQUE_DOMINATORS) && !instance->paths && !scope_stopped(scope))
        prune_by_dominators(scope, &core, best->scope, &pruning);
    if (scope_stopped(scope))
        return;
    Reduction reduction = reduce(scope, core, uses(settings, TECHNIQUE_REDUCE));
    solve_reduced(scope, &reduction, &pruning, settings, exact, best);
}
