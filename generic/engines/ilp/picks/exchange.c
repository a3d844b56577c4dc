#include "engines/ilp/picks/exchange.h"

/* About the cost of a linear program. */
enum { EFFORT_PER_NODE = 200 };

typedef struct Forest {
    const Picks *form;
    int *parent, *children;
    bool *listed;
    IntList leaves; /* with an arc out; some may have got a child since */
    int64_t effort;
} Forest;

static void note_if_leaf(Forest *forest, int v) {
    if (forest->children[v] == 0 && !forest->listed[v] && out_degree(forest->form->graph, v) > 0) {
        forest->listed[v] = true;
        PUSH(&forest->leaves, v);
    }
}

static void set_parent(Forest *forest, int v, int parent) {
    int old = forest->parent[v];
    forest->parent[v] = parent;
    if (parent != NONE)
        forest->children[parent]++;
    if (old != NONE) {
        forest->children[old]--;
        note_if_leaf(forest, old);
    }
}

/* The highest node whose only leaf is this one, but below `limit`. */
static int branch_top(Forest *forest, int leaf, int limit) {
    int top = leaf;
    for (int up; (up = forest->parent[top]) != NONE && up != limit && forest->children[up] == 1;
         top = up)
        forest->effort--;
    return top;
}

/* The leaf takes v as its child. If v is its own root, the top of its branch becomes the root. */
static void adopt(Forest *forest, int leaf, int v) {
    int ancestor = leaf;
    for (; ancestor != NONE && ancestor != v; ancestor = forest->parent[ancestor])
        forest->effort--;
    if (ancestor == v) {
        if (forest->parent[v] != NONE || forest->form->is_root[v])
            return;
        set_parent(forest, branch_top(forest, leaf, v), NONE);
    }
    set_parent(forest, v, leaf);
}

/* Hangs the leaf's branch from `hook` by its other end, if its arcs can all be turned round. */
static void turn_branch(Forest *forest, int leaf, int hook) {
    int top = branch_top(forest, leaf, hook);
    if (forest->parent[top] == NONE && !forest->form->paths)
        return;
    for (int v = leaf; v != top; v = forest->parent[v])
        if (!digraph_has_arc(forest->form->graph, v, forest->parent[v]))
            return;
    for (int v = leaf, above = hook; above != top;) {
        int next = forest->parent[v];
        set_parent(forest, v, above);
        above = v;
        v = next;
    }
}

void exchange_arcs(Scope *scope, const Picks *form, Random *random, int *parent) {
    const Digraph *graph = form->graph;
    int64_t effort = (int64_t)graph->n * EFFORT_PER_NODE;
    Scope *scratch = scope_open(scope);
    Forest forest = {form,
                     parent,
                     NEW_ZEROED(scratch, int, graph->n),
                     NEW_ZEROED(scratch, bool, graph->n),
                     {.scope = scratch},
                     effort};
    for (int v = 0; v < graph->n; v++)
        if (parent[v] != NONE)
            forest.children[parent[v]]++;
    for (int v = 0; v < graph->n; v++)
        note_if_leaf(&forest, v);
    while (forest.effort > 0 && forest.leaves.count > 0 &&
           !scope_spend(scratch, effort - forest.effort)) {
        effort = forest.effort--;
        int position = random_below(random, forest.leaves.count), leaf = forest.leaves.at[position];
        int choice = random_below(random, out_degree(graph, leaf) + in_degree(graph, leaf));
        if (forest.children[leaf] > 0) {
            forest.listed[leaf] = false;
            forest.leaves.at[position] = forest.leaves.at[--forest.leaves.count];
        } else if (choice < out_degree(graph, leaf)) {
            adopt(&forest, leaf, graph->out[graph->out_start[leaf] + choice]);
        } else {
            turn_branch(&forest, leaf,
                        graph->in[graph->in_start[leaf] + choice - out_degree(graph, leaf)]);
        }
    }
    scope_close(scratch);
}
