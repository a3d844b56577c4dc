#include "fpt/fpt.h"

#include "fpt/dp.h"
#include "fpt/kernel.h"
#include "fpt/minimal.h"
#include "graph/matching.h"

/* Tables grow about this much with each node of a bag. */
static const double GROWTH = 5;

enum { QUICK_TRIES = 8, THOROUGH_TRIES = 200, SAFE_WIDTH = 8 };

static void apply_changes(Scope *scope, const Instance *instance, Solution *best) {
    scope_stage(scope, "minimal");
    best->leaves -= make_minimal(scope, instance, best->parent);
    scope_report(scope, best->leaves, best->bound);
}

/* Something to show if the program does not finish. */
static void bound_by_matching(Scope *scope, const Digraph *graph, Solution *best) {
    Scope *scratch = scope_open(scope);
    Matching matching = matching_empty(scratch, graph->n);
    if (matching_maximize(scratch, graph, &matching))
        solution_raise_bound(scope, best, graph->n - matching.size);
    scope_close(scratch);
}

/* `tree` is NULL if the graph is too wide. */
static void run_program(Scope *scope, const Instance *instance, const Settings *settings,
                        const Decomposition *tree, Solution *best) {
    if (!tree || tree->width > SAFE_WIDTH)
        bound_by_matching(scope, instance->graph, best);
    scope_stage(scope, "dp");
    if (tree && !solution_settled(best, settings))
        dp_run(scope, instance, settings, tree, best);
}

static Decomposition *decompose(Scope *scope, const Digraph *graph, const Settings *settings) {
    scope_stage(scope, "decompose");
    return decompose_best(scope, graph, DP_MAX_WIDTH, THOROUGH_TRIES, GROWTH, settings->seed);
}

void dp_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    apply_changes(scope, instance, best);
    if (solution_settled(best, settings))
        return;
    Scope *scratch = scope_open(scope);
    run_program(scratch, instance, settings, decompose(scratch, instance->graph, settings), best);
    scope_close(scratch);
}

bool dp_solve_if_thin(Scope *scope, const Instance *instance, const Settings *settings,
                      int max_width, Solution *best) {
    Scope *scratch = scope_open(scope);
    const Decomposition *tree =
        decompose_best(scratch, instance->graph, MIN(max_width, DP_MAX_WIDTH), QUICK_TRIES, GROWTH,
                       settings->seed);
    bool is_thin = tree != NULL;
    if (is_thin && !solution_settled(best, settings)) {
        scope_stage(scope, "dp");
        dp_run(scratch, instance, settings, tree, best);
    }
    scope_close(scratch);
    return is_thin;
}

/* The star is what bounds the width by 2k - 2. Elimination nearly always does as well or better. */
static Decomposition *decompose_kernel(Scope *scope, const Kernel *kernel,
                                       const Settings *settings) {
    Decomposition *tree = decompose(scope, kernel->instance.graph, settings);
    if (kernel->cover_size < (tree ? tree->width : DP_MAX_WIDTH + 1))
        return decompose_star(scope, kernel->nodes.count, kernel->in_cover);
    return tree;
}

static void offer_lifted(Scope *scope, const Digraph *graph, const Kernel *kernel,
                         const int *kernel_parent, Solution *best) {
    const int *nodes = kernel->nodes.at;
    int *parent = NEW(scope, int, graph->n);
    for (int i = 0; i < kernel->nodes.count; i++)
        parent[nodes[i]] = kernel_parent[i] == NONE ? NONE : nodes[kernel_parent[i]];
    lift_forest(scope, graph, kernel->nodes, parent);
    solution_offer(scope, best, parent, graph->n);
}

/* Each node outside the kernel stands for one leaf. */
static void solve_kernel(Scope *scope, const Digraph *graph, const Kernel *kernel,
                         const Settings *settings, Solution *best) {
    int removed = graph->n - kernel->nodes.count, to_beat = best->leaves - removed;
    Settings shifted = *settings;
    shifted.target = settings->target == NONE ? NONE : settings->target - removed;
    /* The kernel has a solution as good as the best one. Only a better one is ever read. */
    Solution inner = {scope, NEW(scope, int, kernel->nodes.count), to_beat, best->bound - removed,
                      NULL};
    Scope *shifted_scope = scope_open(scope);
    shifted_scope->report_offset += removed;
    run_program(shifted_scope, &kernel->instance, &shifted,
                decompose_kernel(shifted_scope, kernel, settings), &inner);
    scope_close(shifted_scope);
    if (inner.leaves < to_beat)
        offer_lifted(scope, graph, kernel, inner.parent, best);
    solution_raise_bound(scope, best, inner.bound + removed);
}

/*
 * A minimal solution says yes to each k up to its internal nodes. The kernel for the next k serves
 * every larger one too, as the crown rule keeps the optimum, so one program answers them all.
 */
void fpt_solve(Scope *scope, const Instance *instance, const Settings *settings, Solution *best) {
    apply_changes(scope, instance, best);
    if (solution_settled(best, settings) || scope_stopped(scope))
        return;
    Scope *scratch = scope_open(scope);
    scope_stage(scope, "kernel");
    const Kernel *kernel = kernelize(scratch, instance, best->parent);
    if (kernel) {
        /* An internal node outside the cover has a child of its own inside it. */
        int most_internal = MIN(kernel->nodes.count, 2 * kernel->cover_size);
        solution_raise_bound(scope, best, instance->graph->n - most_internal);
        if (!solution_settled(best, settings))
            solve_kernel(scratch, instance->graph, kernel, settings, best);
    }
    scope_close(scratch);
}
