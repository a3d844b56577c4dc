#include "engines/longest/estimates.h"

#include "graph/components.h"
#include "graph/matching.h"

const int *most_ahead(Scope *scope, const PrizedGraph *prized) {
    const Digraph *graph = prized->graph;
    Components components = strong_components(scope, graph);
    if (scope_stopped(scope))
        return NULL;
    Groups nodes = group_by(scope, components.of, graph->n, components.count);
    int *ahead = ints_filled(scope, graph->n, NONE);
    for (int c = components.count - 1; c >= 0; c--) {
        int first = nodes.start[c], last = nodes.start[c + 1] - 1, most = NONE;
        for (int i = first; i <= last; i++) {
            most = MAX(most, prized->prize[END][nodes.items[i]]);
            FOR_OUT (graph, nodes.items[i], a)
                if (ahead[graph->out[a]] != NONE)
                    most = MAX(most, ahead[graph->out[a]] + 1);
        }
        for (int i = first; i <= last && most != NONE; i++)
            ahead[nodes.items[i]] = most + last - first;
    }
    return ahead;
}

int64_t bound_by_components(const PrizedGraph *prized, const int *ahead) {
    int64_t bound = 0;
    for (int v = 0; v < prized->graph->n; v++)
        if (prized->prize[START][v] != NONE && ahead[v] != NONE)
            bound = MAX(bound, (int64_t)prized->prize[START][v] + ahead[v]);
    return bound;
}

int64_t bound_by_matching(Scope *scope, const PrizedGraph *prized) {
    Scope *scratch = scope_open(scope);
    int n = prized->graph->n, most[2] = {0, 0};
    for (int end = START; end <= END; end++)
        for (int v = 0; v < n; v++)
            most[end] = MAX(most[end], prized->prize[end][v]);
    Matching matching = matching_empty(scratch, n);
    bool is_maximum = matching_maximize(scratch, prized->graph, &matching);
    scope_close(scratch);
    return is_maximum ? (int64_t)most[START] + matching.size + most[END] : INT64_MAX;
}

static int choose_start(const PrizedGraph *prized, const int *ahead, Random *random) {
    int start = NONE;
    double most = 0;
    for (int v = 0; v < prized->graph->n; v++) {
        if (prized->prize[START][v] == NONE || ahead[v] == NONE)
            continue;
        double merit = random_unit(random) + prized->prize[START][v] + ahead[v];
        if (merit >= most) {
            most = merit;
            start = v;
        }
    }
    return start;
}

/* The stack holds arcs, with the best on top. A node with few ways in is taken while it can be. */
static void push_successors(const Digraph *graph, const int *ahead, const int *depth, int v,
                            Random *random, IntList *stack) {
    int best = NONE;
    double most = 0;
    FOR_OUT (graph, v, a) {
        int head = graph->out[a];
        if (depth[head] != NONE || ahead[head] == NONE)
            continue;
        double merit = ahead[head] + random_unit(random) / in_degree(graph, head);
        if (merit >= most) {
            most = merit;
            best = head;
        }
        arcs_push(stack, v, head);
    }
    if (best != NONE)
        arcs_push(stack, v, best);
}

IntList deepest_path(Scope *scope, const PrizedGraph *prized, const int *ahead, Random *random) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = prized->graph;
    int *depth = ints_filled(scratch, graph->n, NONE), *parent = NEW(scratch, int, graph->n);
    int start = choose_start(prized, ahead, random), last = NONE, most = 0;
    IntList stack = {.scope = scratch}, path = {.scope = scope};
    if (start != NONE)
        arcs_push(&stack, NONE, start);
    while (stack.count > 0 && !scope_spend(scratch, 8)) {
        int v = stack.at[--stack.count], from = stack.at[--stack.count];
        if (depth[v] != NONE)
            continue;
        parent[v] = from;
        depth[v] = from == NONE ? 0 : depth[from] + 1;
        if (from != NONE && prized->prize[END][v] != NONE &&
            depth[v] + prized->prize[END][v] > most) {
            most = depth[v] + prized->prize[END][v];
            last = v;
        }
        push_successors(graph, ahead, depth, v, random, &stack);
    }
    for (int v = last; v != NONE; v = parent[v])
        PUSH(&path, v);
    reverse_path(&path);
    scope_close(scratch);
    return path;
}
