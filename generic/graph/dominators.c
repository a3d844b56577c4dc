#include "graph/dominators.h"

/* Nodes go by their depth-first number here. Number 0 is a source above all roots. */
typedef struct Numbering {
    int count;
    int *number, *node, *parent;
} Numbering;

static Numbering number_depth_first(Scope *scope, const Digraph *graph, const bool *is_root) {
    int n = graph->n;
    Numbering order = {1, NEW_ZEROED(scope, int, n), NEW(scope, int, n + 1),
                       NEW_ZEROED(scope, int, n + 1)};
    int *cursor = NEW(scope, int, n + 1);
    for (int root = 0; root < n; root++) {
        int current = 0, next = is_root[root] && order.number[root] == 0 ? root : NONE;
        while (next != NONE && !scope_spend(scope, 1)) {
            order.parent[order.count] = current;
            current = order.number[next] = order.count++;
            order.node[current] = next;
            cursor[current] = graph->out_start[next];
            for (next = NONE; next == NONE && current != 0;)
                if (cursor[current] == graph->out_start[order.node[current] + 1])
                    current = order.parent[current];
                else if (order.number[graph->out[cursor[current]++]] == 0)
                    next = graph->out[cursor[current] - 1];
        }
    }
    scope_free(scope, cursor);
    return order;
}

typedef struct Forest {
    int *ancestor, *best, *semi, *stack;
} Forest;

/* The node with the least semidominator on the way up from v, among those above `limit`. */
static int evaluate(const Forest *forest, int v, int limit) {
    int depth = 0;
    for (int u = v; forest->ancestor[u] > limit; u = forest->ancestor[u])
        forest->stack[depth++] = u;
    while (depth > 0) {
        int u = forest->stack[--depth], above = forest->ancestor[u];
        if (forest->semi[forest->best[above]] < forest->semi[forest->best[u]])
            forest->best[u] = forest->best[above];
        forest->ancestor[u] = forest->ancestor[above];
    }
    return forest->best[v];
}

/* NULL if the scope stops. */
static int *nearest_by_number(Scope *scope, const Digraph *graph, const bool *is_root,
                              const Numbering *order) {
    int count = order->count;
    Forest forest = {ints_copy(scope, order->parent, count), ints_identity(scope, count),
                     ints_identity(scope, count), NEW(scope, int, count)};
    int *nearest = NEW_ZEROED(scope, int, count), *semi = forest.semi;
    int *bucket = NEW_ZEROED(scope, int, count), *next = NEW(scope, int, count);
    for (int w = count - 1; w >= 0; w--) {
        for (int v = bucket[w]; v != 0; v = next[v]) {
            int u = evaluate(&forest, v, w);
            nearest[v] = semi[u] < semi[v] ? u : w;
        }
        if (w == 0)
            break;
        semi[w] = is_root[order->node[w]] ? 0 : order->parent[w];
        FOR_IN (graph, order->node[w], a) {
            int u = order->number[graph->in[a]];
            int candidate = u <= w ? u : semi[evaluate(&forest, u, w)];
            semi[w] = MIN(semi[w], candidate);
        }
        next[w] = bucket[semi[w]];
        bucket[semi[w]] = w;
        if (scope_spend(scope, 4 + 4 * (int64_t)in_degree(graph, order->node[w])))
            return NULL;
    }
    for (int w = 1; w < count; w++)
        if (nearest[w] != semi[w])
            nearest[w] = nearest[nearest[w]];
    return nearest;
}

Dominators find_dominators(Scope *scope, const Digraph *graph, const bool *is_root) {
    int n = graph->n;
    Dominators result = {NEW(scope, int, n), NEW(scope, int, n), NEW(scope, int, n)};
    Scope *scratch = scope_open(scope);
    Numbering order = number_depth_first(scratch, graph, is_root);
    REQUIRE(scope, order.count == n + 1 || scratch->stopped);
    int *nearest = scratch->stopped ? NULL : nearest_by_number(scratch, graph, is_root, &order);
    if (!nearest) {
        scope_close(scratch);
        return (Dominators){0};
    }
    int *size = ints_filled(scratch, n + 1, 1), *next_free = NEW_ZEROED(scratch, int, n + 1);
    for (int w = n; w > 0; w--)
        size[nearest[w]] += size[w];
    for (int w = 1; w <= n; w++) {
        int v = order.node[w];
        result.nearest[v] = nearest[w] == 0 ? NONE : order.node[nearest[w]];
        result.size[v] = size[w];
        result.first[v] = next_free[nearest[w]];
        next_free[nearest[w]] += size[w];
        next_free[w] = result.first[v] + 1;
    }
    scope_close(scratch);
    return result;
}
