#include "engines/kernel/fpt.h"

#include "engines/dp/dp.h"
#include "engines/kernel/kernel.h"
#include "engines/kernel/minimal.h"
#include "graph/locality.h"
#include "graph/matching.h"

/* The work on a bag grows about this much with each of its nodes. */
static const double GROWTH = 5;

enum {
    SAFE_WIDTH = 6,  /* up to here the program is all but certain to finish */
    HARD_WIDTH = 11, /* beyond here it seldom does */
    NARROW_BEAM = 200,
    WIDE_BEAM = 2000,
    CACHED_NODES = 1 << 16, /* on more, renumbering saves more cache misses than it costs */
    SAMPLE_NODES = 1 << 16
};

typedef struct Effort {
    int max_width, tries;
    bool last_resort;     /* no other engine will give an answer if the program does not */
    const Kernel *kernel; /* NULL, or what the instance is */
} Effort;

static const Effort FULL_EFFORT = {DP_MAX_WIDTH, 200, true, NULL};

static void apply_changes(Scope *scope, const Instance *instance, Solution *best) {
    if (best->leaves <= best->bound || scope_stopped(scope))
        return;
    scope_stage(scope, "minimal");
    best->leaves -= make_minimal(scope, instance, best->parent);
    scope_report(scope, best->leaves, best->bound);
}

static void bound_by_matching(Scope *scope, const Digraph *graph, Solution *best) {
    if (scope_stopped(scope))
        return;
    Scope *scratch = scope_open(scope);
    Matching matching = matching_empty(scratch, graph->n);
    if (matching_maximize(scratch, graph, &matching))
        solution_raise_bound(scope, best, graph->n - matching.size, NULL);
    scope_close(scratch);
}

/* The star is what bounds a kernel's width by 2k - 2. Elimination nearly always does as well. */
static Decomposition *decompose(Scope *scope, const Digraph *graph, uint64_t seed, Effort effort) {
    scope_stage(scope, "decompose");
    Decomposition *tree =
        decompose_best(scope, graph, effort.max_width, effort.tries, GROWTH, seed);
    if (effort.kernel && effort.kernel->cover_size < (tree ? tree->width : effort.max_width + 1))
        return decompose_star(scope, graph->n, effort.kernel->in_cover);
    return tree;
}

/* A bound and a good solution, in case the exact program does not finish. `tree` may be NULL. */
static void approximate(Scope *scope, const Instance *instance, const Settings *settings,
                        const Decomposition *tree, Solution *best) {
    bound_by_matching(scope, instance->graph, best);
    if (tree)
        dp_run(scope, instance, settings, tree, NARROW_BEAM, best);
    if (tree && tree->width > HARD_WIDTH)
        dp_run(scope, instance, settings, tree, WIDE_BEAM, best);
}

/* A graph is at least as wide as any part of it, so a large one can be turned down early. */
static bool looks_too_wide(Scope *scope, const Digraph *graph, int max_width) {
    if (is_too_dense(graph, max_width))
        return true;
    if (graph->n <= 4 * SAMPLE_NODES)
        return false;
    Scope *scratch = scope_open(scope);
    NodeMap map = nearby_order(scratch, graph, SAMPLE_NODES, graph->n);
    const Digraph *sample = subgraph_of(scratch, graph, &map, NULL);
    bool too_wide = !decompose_greedily(scratch, sample, ELIMINATE_MIN_DEGREE, 2 * max_width, 0);
    scope_close(scratch);
    return too_wide;
}

/* These two are true if the graph is thin enough. */
static bool solve_as_numbered(Scope *scope, const Instance *instance, const Settings *settings,
                              Effort effort, Solution *best) {
    const Decomposition *tree = decompose(scope, instance->graph, settings->seed, effort);
    if (effort.last_resort && tree)
        scope->worker->budget->width = tree->width;
    if (effort.last_resort && (!tree || tree->width > SAFE_WIDTH))
        approximate(scope, instance, settings, tree, best);
    if (tree)
        dp_run(scope, instance, settings, tree, 0, best);
    return tree != NULL;
}

static bool solve_by_program(Scope *scope, const Instance *instance, const Settings *settings,
                             Effort effort, Solution *best) {
    const Digraph *graph = instance->graph;
    if (scope_stopped(scope))
        return false;
    if (graph->n <= CACHED_NODES)
        return solve_as_numbered(scope, instance, settings, effort, best);
    if (looks_too_wide(scope, graph, effort.max_width)) {
        if (effort.last_resort)
            bound_by_matching(scope, graph, best);
        return false;
    }
    NodeMap map = nearby_order(scope, graph, graph->n, graph->n);
    if (map.nodes.count < graph->n)
        return false;
    Subinstance part = subinstance_of(scope, instance, &map, NULL);
    effort.kernel = NULL; /* The star of so large a kernel is too wide. */
    PartSearch search = part_enter(scope, graph, &part, settings, best);
    bool is_thin =
        solve_as_numbered(search.scope, &part.instance, &search.settings, effort, &search.best);
    part_leave(scope, graph, &part, &search, best);
    return is_thin;
}

void dp_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    apply_changes(scope, instance, best);
    if (solution_settled(best, settings))
        return;
    Scope *scratch = scope_open(scope);
    solve_by_program(scratch, instance, settings, FULL_EFFORT, best);
    scope_close(scratch);
}

bool dp_solve_if_thin(Scope *scope, const Instance *instance, const Settings *settings,
                      int max_width, Solution *best) {
    Scope *scratch = scope_open(scope);
    Effort effort = {.max_width = MIN(max_width, DP_MAX_WIDTH), .tries = 16};
    bool is_thin = solve_by_program(scratch, instance, settings, effort, best);
    scope_close(scratch);
    return is_thin;
}

static void solve_kernel(Scope *scope, const Digraph *graph, const Kernel *kernel,
                         const Settings *settings, Solution *best) {
    /* An internal node outside the cover has a child of its own inside it. */
    int most_internal = MIN(kernel->part.instance.graph->n, 2 * kernel->cover_size);
    solution_raise_bound(scope, best, graph->n - most_internal, NULL);
    if (solution_settled(best, settings))
        return;
    Effort effort = FULL_EFFORT;
    effort.kernel = kernel;
    PartSearch search = part_enter(scope, graph, &kernel->part, settings, best);
    solve_by_program(search.scope, &kernel->part.instance, &search.settings, effort, &search.best);
    part_leave(scope, graph, &kernel->part, &search, best);
}

/*
 * A minimal solution says yes to each k up to its internal nodes. The kernel for the next k serves
 * every larger one too, as the crown rule keeps the optimum, so one program answers them all.
 */
void fpt_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    apply_changes(scope, instance, best);
    if (solution_settled(best, settings))
        return;
    Scope *scratch = scope_open(scope);
    scope_stage(scope, "kernel");
    const Kernel *kernel = kernelize(scratch, instance, best->parent);
    if (kernel)
        solve_kernel(scratch, instance->graph, kernel, settings, best);
    scope_close(scratch);
}
