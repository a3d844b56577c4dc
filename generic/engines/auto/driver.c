#include "engines/auto/driver.h"

#include "engines/auto/costs.h"
#include "engines/auto/pieces.h"
#include "engines/auto/presolve/assemble.h"
#include "engines/auto/presolve/prune.h"
#include "engines/auto/presolve/renumber.h"
#include "engines/auto/presolve/transfer.h"
#include "engines/auto/regions/sweep.h"
#include "engines/auto/turns.h"
#include "engines/local/grow.h"
#include "engines/local/reroute.h"
#include "engines/local/walk.h"
#include "graph/blocks.h"
#include "graph/forest.h"

/*
 * A few broken picks are usually cycles that a short walk mends. Many call for the reductions, and
 * so do many strong components, of which they leave little.
 */
enum { FEW_BROKEN_PICKS = 24, SHORT_WALK = 2, NODES_PER_COMPONENT = 10 };
enum { ARCS_FOR_HAMILTON_FIRST = 200000, HAMILTON_WORK_PER_ARC = 400, FEW_BLOCKS = 50 };
enum { NODES_FOR_COVER_FIRST = 1000, COVER_WORK_PER_ARC = 8000 };
static const double COVER_SHARE = 0.6;

static bool bound_by_matching(Scope *scope, const Digraph *graph, Matching *matching,
                              Solution *best) {
    scope_stage(scope, "matching");
    if (!matching_maximize(scope, graph, matching))
        return false;
    certify_by_cover(scope, &(Certificate){0}, matching_cover(scope, graph, matching), graph->n,
                     NULL, NULL, best);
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

static bool is_worth_mending(const SearchTask *task) {
    return !solution_settled(task->best, task->settings) &&
           task->best->leaves - task->best->bound <= FEW_BROKEN_PICKS &&
           uses(task->settings, TECHNIQUE_LOCAL_SEARCH);
}

static void try_matching(Scope *scope, const SearchTask *task, const Instance *instance) {
    const Settings *settings = task->settings;
    Solution *best = task->best;
    Scope *scratch = scope_open(scope);
    int n = instance->graph->n, *parent = NEW(scratch, int, n);
    Matching matching = matching_empty(scratch, n);
    if (!bound_by_matching(scratch, instance->graph, &matching, best) || scope_stopped(scope)) {
        scope_close(scratch);
        return;
    }
    grow_forest(scratch, instance, matching.tail_of, NULL, parent);
    solution_offer(scope, best, parent, n);
    if (is_worth_mending(task) && reroute_cycles(scratch, instance->graph, &matching)) {
        note_technique(scope, TECHNIQUE_LOCAL_SEARCH);
        grow_forest(scratch, instance, matching.tail_of, NULL, parent);
        solution_offer(scope, best, parent, n);
    }
    if (is_worth_mending(task) && task->components->count <= 1 + n / NODES_PER_COMPONENT) {
        scope_stage(scope, "local search");
        walk_leaves(scratch, instance, parent, n - best->bound, SHORT_WALK,
                    &(Random){settings->seed});
        solution_offer(scope, best, parent, n);
    }
    scope_close(scratch);
}

/* Dead ends call for leaves. */
static bool has_many_blocks(Scope *scope, const Digraph *graph) {
    Scope *scratch = scope_open(scope);
    bool are_many = find_blocks(scratch, graph, NULL, NULL).first.count > FEW_BLOCKS;
    scope_close(scratch);
    return are_many;
}

/* On a large graph the portfolio finds a path with few leaves sooner than the graph is reduced. */
static void try_hamilton(Scope *scope, const Instance *instance, const Settings *settings,
                         Solution *best) {
    const Digraph *graph = instance->graph;
    if (graph->m < ARCS_FOR_HAMILTON_FIRST || !uses(settings, TECHNIQUE_HAMILTON) ||
        (has_regions(scope, graph) && has_many_blocks(scope, graph)))
        return;
    Scope *limited = scope_open(scope);
    scope_limit_work(limited, HAMILTON_WORK_PER_ARC * ((int64_t)graph->n + graph->m));
    ask_hamilton(limited, instance, settings, best, best->bound);
    scope_close(limited);
}

/*
 * In a symmetric graph with few dead ends, a tree needs hardly more leaves than a cover needs
 * paths, and the cover's relaxation is far cheaper. Returns the cover's picks, or NULL if it is not
 * tried.
 */
static const int *try_path_cover(Scope *scope, const SearchTask *task, const Instance *with_roles) {
    const Digraph *graph = task->instance->graph;
    if (task->instance->paths || task->instance->scores || graph->n < NODES_FOR_COVER_FIRST ||
        task->components->count > 1 || !uses(task->settings, TECHNIQUE_COVER) ||
        !digraph_is_symmetric(graph) || has_many_blocks(scope, graph))
        return NULL;
    note_technique(scope, TECHNIQUE_COVER);
    Solution *best = task->best, cover = first_paths(best->scope, graph);
    Scope *inner = scope_open(scope), *limited = scope_open(inner);
    limited->muted = true;
    scope_limit_work(limited, COVER_WORK_PER_ARC * (int64_t)graph->m);
    scope_limit_seconds(limited, COVER_SHARE * scope_seconds_left(scope));
    search_solve(limited, &(Instance){.graph = graph, .paths = true, .root = NONE},
                 task->components, task->settings, true, &cover);
    if (cover.certificate)
        solution_raise_bound(scope, best, cover.certified,
                             certificate_for_forests(best->scope, graph, cover.certificate));
    solution_raise_bound(scope, best, cover.bound, NULL);
    int *parent = NEW(inner, int, graph->n);
    const int *picked_by = picks_of_forest(scope, with_roles, cover.parent).tail_of;
    grow_forest(inner, with_roles, picked_by, NULL, parent);
    solution_offer(scope, best, parent, graph->n);
    scope_close(inner);
    return picked_by;
}

typedef struct Driver {
    const SearchTask *task;
    const int *cover_picks; /* NULL, or a better start than the matching */
    Certificate pruning;
    Reduction reduction;
    Matching matching; /* of the reduced instance, like `parent` */
    int *parent;
    Split split;
} Driver;

static void solve_open_pieces(Scope *scope, Driver *search, int leaves, int bound) {
    Tally tally = {.leaves = leaves,
                   .bound = bound,
                   .target = search->task->settings->target,
                   .instance = search->task->instance,
                   .whole = search->task->best,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .keep = scope_open(scope)};
    search->split = split_instance(scope, &search->reduction, search->matching.tail_of,
                                   search->parent, uses(search->task->settings, TECHNIQUE_SPLIT));
    solve_pieces(scope, &search->split, &tally, search->task->settings, search->task->exact);
    scope_give_memory(tally.keep, search->task->best->scope);
    split_collect(&search->split, search->parent);
    solution_offer(scope, search->task->best,
                   reduction_lift(scope, &search->reduction, search->parent),
                   search->task->instance->graph->n);
    solution_raise_bound(scope, search->task->best, tally.bound, NULL);
}

static void solve_reduced(Scope *scope, Driver *search) {
    const Reduction *reduction = &search->reduction;
    const Instance *reduced = &reduction->instance;
    const Digraph *open = pickable_arcs(scope, reduced);
    Solution *best = search->task->best;
    int n = open->n, unpicked = n - reduction->tails.count - reduction->heads.count;
    search->matching = matching_empty(scope, n);
    if (!matching_maximize(scope, open, &search->matching))
        return;
    ArcCover cover = matching_cover(scope, open, &search->matching);
    if (scope_stopped(scope))
        return;
    search->parent = NEW(scope, int, n);
    grow_forest(scope, reduced,
                search->cover_picks ? search->cover_picks : search->matching.tail_of, NULL,
                search->parent);
    solution_offer(scope, best, reduction_lift(scope, reduction, search->parent), n);
    solution_raise_bound(scope, best, unpicked - search->matching.size, NULL);
    if (!solution_settled(best, search->task->settings) && !scope_stopped(scope))
        solve_open_pieces(scope, search, unpicked - count_picks(scope, reduced, search->parent),
                          unpicked - search->matching.size);
    certify_by_cover(scope, &search->pruning, cover, n, reduction,
                     search->split.count > 0 ? &search->split : NULL, best);
}

static bool is_over(Scope *scope, const Driver *search) {
    return solution_settled(search->task->best, search->task->settings) || scope_stopped(scope);
}

static void solve_cyclic(Scope *scope, void *data) {
    const SearchTask *task = data;
    const Instance *instance = task->instance;
    const Settings *settings = task->settings;
    Solution *best = task->best;
    Driver search = {.task = task};
    Instance with_roles = instance_with_roles(scope, instance, task->components);
    try_matching(scope, task, &with_roles);
    if (task->exact && !is_over(scope, &search))
        search.cover_picks = try_path_cover(scope, task, &with_roles);
    if (task->exact && !is_over(scope, &search) && !search.cover_picks)
        try_hamilton(scope, instance, settings, best);
    if (is_over(scope, &search))
        return;
    scope_stage(scope, "reduction");
    if (uses(settings, TECHNIQUE_ANCHOR))
        anchor_roots(scope, &with_roles, best->scope, &search.pruning);
    if (uses(settings, TECHNIQUE_DOMINATORS) && !instance->paths && !is_over(scope, &search))
        prune_by_dominators(scope, &with_roles, best->scope, &search.pruning);
    if (is_over(scope, &search))
        return;
    Rules rules = {uses(settings, TECHNIQUE_REDUCE),
                   instance->paths && uses(settings, TECHNIQUE_CROWNS)};
    search.reduction = reduce(scope, with_roles, rules);
    if (!is_over(scope, &search))
        solve_reduced(scope, &search);
}

void search_solve(Scope *scope, const Instance *instance, const Components *components,
                  const Settings *settings, bool exact, Solution *best) {
    if (instance->costs || instance->closed)
        solve_unreduced(scope, instance, components, settings, exact, best);
    else if (components->count == instance->graph->n)
        dag_solve(scope, instance, best);
    else
        solve_renumbered(scope, solve_cyclic,
                         &(SearchTask){instance, components, settings, exact, best});
}
