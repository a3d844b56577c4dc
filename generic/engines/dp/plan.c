#include "engines/dp/plan.h"

typedef struct Planner {
    const Digraph *graph;
    const Decomposition *tree;
    Plan plan;
    int *top_bag; /* by node: the last bag that holds it */
    bool *forgotten;
    int tables;
} Planner;

/* From the root down, the nodes that are new in a bag take the slots that its others leave. */
static void assign_slots(Scope *scratch, Planner *planner) {
    Groups bags = planner->tree->bags;
    int *slot = planner->plan.slot;
    int *taken_in = ints_filled(scratch, planner->plan.slot_count, NONE);
    for (int bag = planner->tree->count - 1; bag >= 0 && !scope_spend(scratch, 1); bag--) {
        for (int i = bags.start[bag]; i < bags.start[bag + 1]; i++)
            if (slot[bags.items[i]] != NONE)
                taken_in[slot[bags.items[i]]] = bag;
        for (int i = bags.start[bag], next = 0; i < bags.start[bag + 1]; i++) {
            int v = bags.items[i];
            if (slot[v] != NONE)
                continue;
            while (taken_in[next] == bag)
                next++;
            slot[v] = next++;
            planner->top_bag[v] = bag;
        }
    }
}

/* The children of each bag, with the largest subtree first, which keeps the stack low. */
static Groups order_children(Scope *scratch, const Decomposition *tree) {
    Groups children = group_by(scratch, tree->parent, tree->count, tree->count);
    int *size = ints_filled(scratch, tree->count, 1);
    for (int bag = 0; bag < tree->count; bag++) {
        int *first = children.items + children.start[bag];
        for (int i = children.start[bag]; i < children.start[bag + 1]; i++) {
            int child = children.items[i];
            size[bag] += size[child];
            if (size[child] > size[*first]) {
                children.items[i] = *first;
                *first = child;
            }
        }
    }
    return children;
}

static void emit(Planner *planner, StepKind kind, int node, int other) {
    PUSH(&planner->plan.steps, (Step){kind, node, other});
    planner->tables += (kind == STEP_START) - (kind == STEP_JOIN);
    planner->plan.depth = MAX(planner->plan.depth, planner->tables);
}

/* Merges the two ascending rows, so that opposite arcs make one edge. */
static void emit_edges(Planner *planner, int v) {
    const Digraph *graph = planner->graph;
    int out = graph->out_start[v], in = graph->in_start[v];
    for (;;) {
        int head = out < graph->out_start[v + 1] ? graph->out[out] : graph->n;
        int tail = in < graph->in_start[v + 1] ? graph->in[in] : graph->n;
        int other = MIN(head, tail);
        if (other == graph->n)
            return;
        out += head == other;
        in += tail == other;
        if (!planner->forgotten[other])
            emit(planner, STEP_EDGE, v, other);
    }
}

static void leave_bag(Planner *planner, int bag) {
    Groups bags = planner->tree->bags;
    for (int i = bags.start[bag]; i < bags.start[bag + 1]; i++) {
        int v = bags.items[i];
        if (planner->top_bag[v] != bag)
            continue;
        emit_edges(planner, v);
        emit(planner, STEP_FORGET, v, NONE);
        planner->forgotten[v] = true;
    }
}

static void walk_bags(Scope *scratch, Planner *planner) {
    const Decomposition *tree = planner->tree;
    Groups children = order_children(scratch, tree);
    int *next_child = ints_copy(scratch, children.start, tree->count);
    for (int bag = tree->count - 1; bag != NONE && !scope_spend(scratch, 1);) {
        if (next_child[bag] < children.start[bag + 1]) {
            bag = children.items[next_child[bag]++];
            continue;
        }
        if (children.start[bag] == children.start[bag + 1])
            emit(planner, STEP_START, NONE, NONE);
        leave_bag(planner, bag);
        bag = tree->parent[bag];
        if (bag != NONE && next_child[bag] > children.start[bag] + 1)
            emit(planner, STEP_JOIN, NONE, NONE);
    }
}

Plan plan_build(Scope *scope, const Digraph *graph, const Decomposition *decomposition) {
    Scope *scratch = scope_open(scope);
    Planner planner = {.graph = graph,
                       .tree = decomposition,
                       .plan = {.steps = {.scope = scope},
                                .slot = ints_filled(scope, graph->n, NONE),
                                .slot_count = decomposition->width + 1},
                       .top_bag = NEW(scratch, int, graph->n),
                       .forgotten = NEW_ZEROED(scratch, bool, graph->n)};
    assign_slots(scratch, &planner);
    if (decomposition->count == 0)
        emit(&planner, STEP_START, NONE, NONE);
    else if (!scratch->stopped)
        walk_bags(scratch, &planner);
    scope_spend(scope, 8 * (int64_t)planner.plan.steps.count);
    scope_close(scratch);
    return planner.plan;
}
