/*
 * Greedy elimination: take a node, join its neighbours to each other, and remove it. The node and
 * those neighbours are a bag. Min-fill keeps each node's triangles up to date, so that a hub costs
 * no more than any other node until its own turn comes.
 */
#include "graph/treedecomp.h"

#include "base/heap.h"
#include "base/random.h"
#include "graph/neighbours.h"

typedef struct Elimination {
    Scope *scope;
    Neighbours neighbours;
    int64_t *triangles; /* by node; NULL for min-degree */
    int64_t edges;
    int max_width;
    uint64_t seed;
    Heap left; /* the nodes that are not yet removed */
    IntList bag_nodes, bag_starts, common;
    int *bag_of; /* by node: the bag that removed it */
} Elimination;

enum { TIE_BITS = 28 };

static int degree_of(const Elimination *state, int v) {
    return state->neighbours.of[v].degree;
}

/* The score above the tie-break. */
static int64_t rank_of(const Elimination *state, int v) {
    int64_t degree = degree_of(state, v);
    if (degree > state->max_width)
        return INT64_MAX;
    int64_t score = state->triangles ? degree * (degree - 1) / 2 - state->triangles[v] : degree;
    uint64_t tie = state->seed ? mix_bits(state->seed + (uint64_t)v) : (uint64_t)v;
    return MIN(score, UINT32_MAX) << TIE_BITS | (int64_t)(tie & ((1U << TIE_BITS) - 1));
}

static void rerank(Elimination *state, int v) {
    if (heap_has(&state->left, v))
        heap_set(&state->left, v, rank_of(state, v));
}

/* Fills `common`, at the cost of the smaller degree. */
static void find_common(Elimination *state, int u, int v) {
    int small = degree_of(state, u) < degree_of(state, v) ? u : v, large = u + v - small;
    IntList *common = &state->common;
    common->count = 0;
    neighbours_list(&state->neighbours, small, common);
    scope_spend(state->scope, 4 * (int64_t)common->count);
    int kept = 0;
    for (int i = 0; i < common->count; i++)
        if (neighbours_has(&state->neighbours, large, common->at[i]))
            common->at[kept++] = common->at[i];
    common->count = kept;
}

static void count_triangles(Elimination *state, int n) {
    IntList around = {.scope = state->scope};
    state->triangles = NEW_ZEROED(state->scope, int64_t, n);
    for (int v = 0; v < n; v++) {
        around.count = 0;
        neighbours_list(&state->neighbours, v, &around);
        for (int i = 0; i < around.count; i++) {
            if (scope_spend(state->scope, 1))
                return;
            if (around.at[i] < v)
                continue;
            find_common(state, v, around.at[i]);
            for (int j = 0; j < state->common.count; j++)
                state->triangles[state->common.at[j]]++;
        }
    }
}

static void add_edge(Elimination *state, int u, int v) {
    if (state->triangles) {
        find_common(state, u, v);
        state->triangles[u] += state->common.count;
        state->triangles[v] += state->common.count;
        for (int i = 0; i < state->common.count; i++) {
            state->triangles[state->common.at[i]]++;
            rerank(state, state->common.at[i]);
        }
    }
    neighbours_add(&state->neighbours, u, v);
    neighbours_add(&state->neighbours, v, u);
    state->edges++;
}

static void remove_node(Elimination *state, int v, const int *around, int degree) {
    for (int i = 0; i < degree && !scope_spend(state->scope, 40 + 2 * (int64_t)degree); i++)
        for (int j = 0; j < i; j++)
            if (!neighbours_has(&state->neighbours, around[i], around[j]))
                add_edge(state, around[i], around[j]);
    state->edges -= degree;
    for (int i = 0; i < degree; i++) {
        neighbours_remove(&state->neighbours, around[i], v);
        if (state->triangles)
            state->triangles[around[i]] -= degree - 1;
        rerank(state, around[i]);
    }
}

static void eliminate_best(Elimination *state) {
    int v = heap_pop(&state->left), degree = degree_of(state, v), bag = state->bag_starts.count - 1;
    PUSH(&state->bag_nodes, v);
    neighbours_list(&state->neighbours, v, &state->bag_nodes);
    PUSH(&state->bag_starts, state->bag_nodes.count);
    const int *around = state->bag_nodes.at + state->bag_nodes.count - degree;
    state->bag_of[v] = bag;
    if (degree < state->left.count) {
        remove_node(state, v, around, degree);
        return;
    }
    /* This bag holds all that is left. */
    for (int i = 0; i < degree; i++)
        state->bag_of[around[i]] = bag;
    heap_clear(&state->left);
}

static bool eliminate_all(Elimination *state, int n) {
    state->left = heap_new(state->scope, n);
    for (int v = 0; v < n; v++) {
        heap_set(&state->left, v, rank_of(state, v));
        state->edges += degree_of(state, v);
    }
    state->edges /= 2;
    PUSH(&state->bag_starts, 0);
    while (state->left.count > 0) {
        if (scope_spend(state->scope, 40) || state->left.at[0].key == INT64_MAX ||
            state->edges > (int64_t)state->max_width * state->left.count)
            return false;
        eliminate_best(state);
    }
    return true;
}

/* A bag hangs below the first bag that removes another of its nodes, or else below the last. */
static Decomposition *link_bags(Scope *scope, const Elimination *state) {
    int count = state->bag_starts.count - 1;
    Groups bags = {ints_copy(scope, state->bag_starts.at, count + 1),
                   ints_copy(scope, state->bag_nodes.at, state->bag_nodes.count)};
    Decomposition *result = NEW(scope, Decomposition, 1);
    *result = (Decomposition){count, -1, bags, NEW(scope, int, count)};
    for (int bag = 0; bag < count; bag++) {
        int parent = count - 1;
        for (int i = bags.start[bag] + 1; i < bags.start[bag + 1]; i++)
            parent = MIN(parent, state->bag_of[bags.items[i]]);
        result->parent[bag] = parent == bag ? NONE : parent;
        result->width = MAX(result->width, bags.start[bag + 1] - bags.start[bag] - 1);
    }
    return result;
}

Decomposition *decompose_greedily(Scope *scope, const Digraph *graph, EliminationRule rule,
                                  int max_width, uint64_t seed) {
    if (is_too_dense(graph, max_width))
        return NULL;
    Scope *scratch = scope_open(scope);
    Elimination state = {.scope = scratch,
                         .neighbours = neighbours_build(scratch, graph),
                         .max_width = max_width,
                         .seed = seed ? mix_bits(seed) : 0,
                         .bag_nodes = {.scope = scratch},
                         .bag_starts = {.scope = scratch},
                         .common = {.scope = scratch},
                         .bag_of = NEW(scratch, int, graph->n)};
    RESERVE(&state.bag_nodes, 1);
    if (rule == ELIMINATE_MIN_FILL && !scope_spend(scratch, 0))
        count_triangles(&state, graph->n);
    bool complete = !scope_spend(scratch, 0) && eliminate_all(&state, graph->n);
    Decomposition *result = complete ? link_bags(scope, &state) : NULL;
    scope_close(scratch);
    return result;
}
