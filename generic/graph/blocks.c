#include "graph/blocks.h"

typedef struct Visit {
    int node, cursor;
    int low; /* the least rank next to the subtree */
} Visit;

/* The neighbour of v with this index, over both directions; NONE after the last. */
static int neighbour(const Digraph *graph, int v, int index) {
    int out = out_degree(graph, v);
    if (index < out)
        return graph->out[graph->out_start[v] + index];
    bool has_more = graph->in != graph->out && index - out < in_degree(graph, v);
    return has_more ? graph->in[graph->in_start[v] + index - out] : NONE;
}

static Visit enter(Blocks *blocks, int v, int parent) {
    blocks->rank[v] = blocks->order.count;
    blocks->order.at[blocks->order.count++] = v;
    blocks->parent[v] = parent;
    blocks->degree[v] = parent != NONE;
    blocks->of[v] = NONE;
    return (Visit){v, 0, blocks->rank[v]};
}

static void leave(Blocks *blocks, const Visit *visit, Visit *above) {
    above->low = MIN(above->low, visit->low);
    if (visit->low >= blocks->rank[above->node]) {
        blocks->of[visit->node] = blocks->first.count;
        PUSH(&blocks->first, visit->node);
        blocks->degree[above->node]++;
    }
}

static void search_from(Scope *scope, const Digraph *graph, const int *part, int root, Visit *stack,
                        Blocks *blocks) {
    stack[0] = enter(blocks, root, NONE);
    for (int depth = 0; depth >= 0 && !scope_spend(scope, 3);) {
        Visit *visit = &stack[depth];
        int v = visit->node, next = neighbour(graph, v, visit->cursor++);
        if (next == NONE) {
            blocks->size[v] = blocks->order.count - blocks->rank[v];
            if (--depth >= 0)
                leave(blocks, visit, &stack[depth]);
        } else if (part && part[next] != part[v]) {
            continue;
        } else if (blocks->rank[next] == NONE) {
            stack[++depth] = enter(blocks, next, v);
        } else {
            visit->low = MIN(visit->low, blocks->rank[next]);
        }
    }
}

Blocks find_blocks(Scope *scope, const Digraph *graph, const IntList *starts, const int *part) {
    int n = graph->n;
    Blocks blocks = {.order = {scope, NEW(scope, int, n), 0, n},
                     .rank = ints_filled(scope, n, NONE),
                     .size = NEW(scope, int, n),
                     .parent = NEW(scope, int, n),
                     .of = NEW(scope, int, n),
                     .degree = NEW(scope, int, n),
                     .first = {.scope = scope}};
    Visit *stack = NEW(scope, Visit, n);
    for (int i = 0; i < (starts ? starts->count : n) && !scope->stopped; i++) {
        int root = starts ? starts->at[i] : i;
        if (blocks.rank[root] == NONE)
            search_from(scope, graph, part, root, stack, &blocks);
    }
    scope_free(scope, stack);
    for (int i = 0; i < blocks.order.count; i++) {
        int v = blocks.order.at[i];
        if (blocks.of[v] == NONE && blocks.parent[v] != NONE)
            blocks.of[v] = blocks.of[blocks.parent[v]];
    }
    return blocks;
}
