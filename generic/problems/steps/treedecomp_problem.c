/* The command treedecomp. */
#include <limits.h>
#include <math.h>

#include "engines/kernel/kernel.h"
#include "engines/kernel/minimal.h"
#include "graph/forest.h"
#include "graph/treedecomp.h"
#include "problems/steps/steps.h"

enum { MIN_FILL_TRIES = 16, SIZE_FOR_TRIES = 1000000 };

/* For the host to list a node in a bag. */
static const double SECONDS_PER_BAG_ITEM = 5e-8;

/* From a minimal forest, which every graph has. NULL if the scope stops. */
static bool *any_cover(Scope *scope, const Digraph *graph) {
    if (scope_stopped(scope))
        return NULL;
    Instance instance = {.graph = graph, .root = NONE};
    Components components = strong_components(scope, graph);
    if (scope_stopped(scope))
        return NULL;
    int *parent = first_solution(scope, &instance, &components).parent;
    make_minimal(scope, &instance, parent);
    return small_cover(scope, graph, parent);
}

/* A star can be quadratic in size, so this is NULL too if it could not be written out in time. */
static Decomposition *star_within(Request *request, int max_width) {
    const Digraph *graph = request->graph;
    const bool *in_cover = any_cover(request->scope, graph);
    if (!in_cover)
        return NULL;
    int size = count_marked(in_cover, graph->n);
    double seconds = SECONDS_PER_BAG_ITEM * size * (graph->n - size);
    if (size > max_width || !has_time_for(request, seconds))
        return NULL;
    return decompose_star(request->scope, graph->n, in_cover);
}

/* No wider than any of the other methods. */
static Decomposition *narrowest(Request *request) {
    const Digraph *graph = request->graph;
    int tries = 1 + (int)MIN(MIN_FILL_TRIES, SIZE_FOR_TRIES / ((int64_t)graph->n + graph->m + 1));
    Decomposition *tree =
        decompose_best(request->scope, graph, INT_MAX, tries, INFINITY, request->settings.seed);
    Decomposition *star = tree ? star_within(request, tree->width - 1) : NULL;
    return star ? star : tree;
}

static Decomposition *decompose_as_asked(Request *request) {
    enum { BEST, STAR, MIN_DEGREE };
    int method = option_int(request, "method");
    if (method == BEST)
        return narrowest(request);
    if (method == STAR)
        return star_within(request, INT_MAX);
    EliminationRule rule = method == MIN_DEGREE ? ELIMINATE_MIN_DEGREE : ELIMINATE_MIN_FILL;
    return decompose_greedily(request->scope, request->graph, rule, INT_MAX, 0);
}

static Value run_treedecomp(Request *request) {
    Decomposition *tree = decompose_as_asked(request);
    if (!tree)
        fail_stopped(request);
    Values result = {.scope = request->scope};
    IntList edges = {.scope = request->scope};
    for (int bag = 0; bag < tree->count; bag++) {
        ints_sort(tree->bags.items + tree->bags.start[bag],
                  tree->bags.start[bag + 1] - tree->bags.start[bag]);
        if (tree->parent[bag] != NONE)
            arcs_push(&edges, bag, tree->parent[bag]);
    }
    put_integer(&result, "width", tree->width);
    put(&result, "bags", groups_value(tree->bags, tree->count));
    put(&result, "edges", ints_value(request->scope, edges.at, edges.count));
    return dict_value(&result);
}

const Problem TREEDECOMP = {
    .name = "treedecomp",
    .arguments = "graph",
    .options = "method",
    .searches = true,
    KEYS({"width", SHAPE_NUMBER}, {"bags", SHAPE_GROUPS}, {"edges", SHAPE_NUMBERS}),
    .run = run_treedecomp,
    .purpose = "A tree decomposition",
    .example = "dict get [minlob::treedecomp $g] width"};
