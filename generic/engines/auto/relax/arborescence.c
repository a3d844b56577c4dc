#include "engines/auto/relax/arborescence.h"

#include "base/array.h"
#include "graph/picks.h"

Arborescence arborescence_new(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    int64_t sets = 2 * (int64_t)graph->n + 1, arcs = (int64_t)graph->m + graph->n;
    Arborescence tree = {.instance = instance,
                         .around = NEW(scope, int, sets),
                         .size = NEW(scope, int, sets),
                         .entering = NEW(scope, int, sets),
                         .dual = NEW(scope, int64_t, sets),
                         .children = NEW(scope, int, graph->n),
                         .arcs = NEW(scope, HeapArc, arcs),
                         .head = NEW(scope, int, arcs),
                         .heap = NEW(scope, int, sets),
                         .leader = NEW(scope, int, sets),
                         .search = NEW(scope, int, sets),
                         .path = NEW(scope, int, sets)};
    for (int v = 0; v < graph->n; v++) {
        tree.head[graph->m + v] = v;
        FOR_IN (graph, v, a)
            tree.head[a] = v;
    }
    return tree;
}

static inline void settle(HeapArc *arcs, int a) {
    HeapArc *arc = &arcs[a];
    if (arc->pending == 0)
        return;
    arc->cost += arc->pending;
    if (arc->left != NONE)
        arcs[arc->left].pending += arc->pending;
    if (arc->right != NONE)
        arcs[arc->right].pending += arc->pending;
    arc->pending = 0;
}

/* Of two skew heaps. */
static int merge(Arborescence *tree, int a, int b) {
    HeapArc *arcs = tree->arcs;
    int top, *place = &top;
    for (; a != NONE && b != NONE; tree->work++) {
        settle(arcs, a);
        settle(arcs, b);
        int least = arcs[a].cost <= arcs[b].cost ? a : b;
        b = a + b - least;
        *place = least;
        a = arcs[least].right;
        arcs[least].right = arcs[least].left;
        place = &arcs[least].left;
    }
    *place = a != NONE ? a : b;
    return top;
}

static int new_set(Arborescence *tree, int size) {
    int set = tree->set_count++;
    tree->around[set] = tree->heap[set] = tree->search[set] = NONE;
    tree->leader[set] = set;
    tree->size[set] = size;
    return set;
}

static void offer_arc(Arborescence *tree, int v, int a, int64_t cost) {
    tree->arcs[a] = (HeapArc){NONE, NONE, cost, 0};
    tree->heap[v] = merge(tree, tree->heap[v], a);
}

static int tail_of(const Arborescence *tree, int a) {
    const Digraph *graph = tree->instance->graph;
    return a < graph->m ? graph->in[a] : graph->n;
}

/* Takes the cheapest arc into the set, and returns the set from which it comes. */
static int enter(Scope *scope, Arborescence *tree, int set) {
    HeapArc *arcs = tree->arcs;
    int a, from;
    do {
        a = tree->heap[set];
        REQUIRE(scope, a != NONE);
        settle(arcs, a);
        tree->heap[set] = merge(tree, arcs[a].left, arcs[a].right);
        from = set_find(tree->leader, tail_of(tree, a));
    } while (from == set);
    tree->entering[set] = a;
    tree->dual[set] = arcs[a].cost;
    if (tree->heap[set] != NONE)
        arcs[tree->heap[set]].pending -= arcs[a].cost;
    return from;
}

/* Goes backward until it meets an earlier search, and contracts each cycle on its way. */
static void search_from(Scope *scope, Arborescence *tree, int start) {
    int length = 0;
    for (int set = set_find(tree->leader, start); tree->search[set] == NONE;) {
        tree->search[set] = start;
        tree->path[length++] = set;
        int from = set = enter(scope, tree, set);
        if (tree->search[from] != start)
            continue;
        set = new_set(tree, 0);
        for (int member = NONE; member != from;) {
            member = tree->path[--length];
            tree->leader[member] = tree->around[member] = set;
            tree->size[set] += tree->size[member];
            tree->heap[set] = merge(tree, tree->heap[set], tree->heap[member]);
        }
    }
}

/* The arc into a set takes the place of those into the sets around its head. */
static void count_children(Arborescence *tree) {
    const Instance *instance = tree->instance;
    int n = instance->graph->n;
    tree->group_roots = 0;
    for (int set = tree->set_count - 1; set >= 0; set--) {
        if (set == n || tree->search[set] == NONE)
            continue;
        int a = tree->entering[set], tail = tail_of(tree, a);
        if (tail < n)
            tree->children[tail]++;
        else
            tree->group_roots += !instance->entered[tree->head[a]];
        for (int inner = tree->head[a]; inner != set; inner = tree->around[inner])
            tree->search[inner] = NONE;
    }
}

void arborescence_find(Scope *scope, Arborescence *tree, const int64_t *cost, int64_t root_cost) {
    const Instance *instance = tree->instance;
    const Digraph *graph = instance->graph;
    tree->work = tree->set_count = 0;
    for (int v = 0; v < graph->n; v++) {
        new_set(tree, 1);
        tree->children[v] = 0;
        FOR_IN (graph, v, a)
            offer_arc(tree, v, a, cost[graph->in[a]]);
        if (may_be_root(instance, v))
            offer_arc(tree, v, graph->m + v, instance->entered[v] ? 0 : root_cost);
    }
    tree->search[new_set(tree, 0)] = graph->n;
    for (int v = 0; v < graph->n; v++)
        search_from(scope, tree, v);
    count_children(tree);
    scope_spend(scope, 2 * tree->work + 8 * (int64_t)tree->set_count);
}
