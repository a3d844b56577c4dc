/*
 * A set's cut holds if one unit can flow into it, where a picked arc carries its value, and a node
 * takes what its picks leave of 1 over any arc. Each node in turn draws a unit from those before it
 * (as in Hao and Orlin's minimum cut), so most searches end within a few steps.
 */
#include "engines/auto/relax/separate.h"

#include "engines/auto/relax/widen.h"
#include "graph/components.h"

static const double TINY = 1e-6, LEAST_VIOLATION = 0.02;

/* Each node v has a gate n + v, through which its spare unit comes. A closed place is a source. */
typedef struct Network {
    const Point *point;
    int n;
    Pipes pipes;
    Widener widener;
    IntList stack, frontier;
    IntList starts, nodes; /* the sets found */
} Network;

static double *spare_units(Scope *scope, const Point *point) {
    const Digraph *graph = point->instance->graph;
    double *spare = NEW(scope, double, graph->n);
    for (int v = 0; v < graph->n; v++)
        spare[v] = 1 - point->root[v];
    for (int a = 0; a < graph->m; a++)
        spare[graph->out[a]] -= point->arc[a];
    return spare;
}

/* The arcs that can carry anything. A broken cut lies within one of their strong components. */
static Digraph *support(Scope *scope, const Point *point, const double *spare) {
    const Instance *instance = point->instance;
    bool *keep = NEW(scope, bool, instance->graph->m);
    for (int a = 0; a < instance->graph->m; a++) {
        int v = instance->graph->out[a];
        keep[a] = (spare[v] > TINY && !instance->entered[v]) || point->arc[a] > TINY;
    }
    return digraph_filtered(scope, instance->graph, keep);
}

static void lay_pipes(Network *network, const int *component, const double *spare) {
    const Point *point = network->point;
    const Instance *instance = point->instance;
    const Digraph *graph = instance->graph;
    for (int v = 0; v < graph->n; v++) {
        network->pipes.supply[v] += point->root[v];
        bool is_open = instance->entered[v];
        for (int a = graph->in_start[v]; spare[v] > TINY && a < graph->in_start[v + 1] && !is_open;
             a++)
            is_open = component[graph->in[a]] != component[v];
        if (is_open) {
            network->pipes.supply[v] += spare[v];
        } else if (spare[v] > TINY) {
            pipes_add(&network->pipes, graph->n + v, v, spare[v]);
            FOR_IN (graph, v, a)
                pipes_add(&network->pipes, graph->in[a], graph->n + v, 2);
        }
        FOR_OUT (graph, v, a) {
            double value = point->arc[a];
            if (value > TINY && component[v] == component[graph->out[a]])
                pipes_add(&network->pipes, v, graph->out[a], value);
            else if (value > TINY)
                network->pipes.supply[graph->out[a]] += value;
        }
    }
}

/* Makes a place a source, and with it all that then draw their unit at once. */
static void absorb(Network *network, int start) {
    Pipes *pipes = &network->pipes;
    IntList *stack = &network->stack;
    pipes->is_closed[start] = true;
    PUSH(stack, start);
    while (stack->count > 0)
        for (int p = pipes->first[stack->at[--stack->count]]; p != NONE;
             p = pipes->list.at[p].next) {
            int to = pipes->list.at[p].from;
            if (p % 2 == 0 || pipes->is_closed[to])
                continue;
            pipes->supply[to] += pipes->list.at[p ^ 1].room;
            pipes->is_closed[to] = pipes->supply[to] >= 1 - LEAST_VIOLATION;
            if (pipes->is_closed[to])
                PUSH(stack, to);
            else if (to < network->n)
                PUSH(&network->frontier, to);
        }
}

static void test_node(Scope *scope, Network *network, int v) {
    if (!pipes_draw(scope, &network->pipes, v, 1 - LEAST_VIOLATION)) {
        const IntList *reached = &network->pipes.reached;
        IntList *set = &network->stack;
        for (int i = 0; i < reached->count; i++)
            if (reached->at[i] < network->n)
                PUSH(set, reached->at[i]);
        if (widen_cut(scope, &network->widener, set->at, set->count, &network->nodes))
            PUSH(&network->starts, network->nodes.count);
        for (int i = 0; i < set->count; i++)
            PUSH(&network->nodes, set->at[i]);
        PUSH(&network->starts, network->nodes.count);
        set->count = 0;
    }
    absorb(network, v);
}

Groups find_broken_cuts(Scope *scope, const Point *point, int *count) {
    Scope *scratch = scope_open(scope);
    int n = point->instance->graph->n;
    double *spare = spare_units(scratch, point);
    Components components = strong_components(scratch, support(scratch, point, spare));
    Network network = {.point = point,
                       .n = n,
                       .pipes = pipes_new(scratch, 2 * n),
                       .widener = widener_new(scratch, point, spare),
                       .stack = {.scope = scratch},
                       .frontier = {.scope = scratch},
                       .starts = {.scope = scope},
                       .nodes = {.scope = scope}};
    PUSH(&network.starts, 0);
    lay_pipes(&network, components.of, spare);
    for (int v = 0; v < n; v++)
        if (!network.pipes.is_closed[v] && network.pipes.supply[v] >= 1 - LEAST_VIOLATION)
            absorb(&network, v);
    for (int next = 0; next < n && !scope_spend(scope, 4);) {
        int v = network.frontier.count > 0 ? network.frontier.at[--network.frontier.count] : next++;
        if (!network.pipes.is_closed[v])
            test_node(scope, &network, v);
    }
    scope_close(scratch);
    scope_spend(scope, 4 * ((int64_t)n + point->instance->graph->m));
    *count = network.starts.count - 1;
    return (Groups){network.starts.at, network.nodes.at};
}
