/*
 * A set's cut holds if one unit can flow into it, where a picked arc carries its value, and a node
 * takes what its picks leave of 1 over any arc. Each node in turn draws a unit from those before it
 * (as in Hao and Orlin's minimum cut), so most searches end within a few steps.
 */
#include "engines/auto/cuts/separate.h"

#include "engines/auto/cuts/widen.h"
#include "graph/components.h"

static const double TINY = 1e-6, LEAST_VIOLATION = 0.02;

/* Each node v has a gate n + v, through which its spare unit comes. A closed place is a source. */
typedef struct Separator {
    const Point *point;
    int n;
    Network network;
    Widener widener;
    IntList stack, frontier;
    IntList starts, nodes; /* the sets found */
} Separator;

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

static void add_arcs(Separator *separator, const int *component, const double *spare) {
    const Point *point = separator->point;
    const Instance *instance = point->instance;
    const Digraph *graph = instance->graph;
    for (int v = 0; v < graph->n; v++) {
        separator->network.supply[v] += point->root[v];
        bool is_open = instance->entered[v];
        for (int a = graph->in_start[v]; spare[v] > TINY && a < graph->in_start[v + 1] && !is_open;
             a++)
            is_open = component[graph->in[a]] != component[v];
        if (is_open) {
            separator->network.supply[v] += spare[v];
        } else if (spare[v] > TINY) {
            network_add(&separator->network, graph->n + v, v, spare[v], 0);
            FOR_IN (graph, v, a)
                network_add(&separator->network, graph->in[a], graph->n + v, 2, 0);
        }
        FOR_OUT (graph, v, a) {
            double value = point->arc[a];
            if (value > TINY && component[v] == component[graph->out[a]])
                network_add(&separator->network, v, graph->out[a], value, 0);
            else if (value > TINY)
                separator->network.supply[graph->out[a]] += value;
        }
    }
}

/* Makes a place a source, and with it all that then draw their unit at once. */
static void absorb(Separator *separator, int start) {
    Network *network = &separator->network;
    IntList *stack = &separator->stack;
    network->is_closed[start] = true;
    PUSH(stack, start);
    while (stack->count > 0)
        for (int p = network->first[stack->at[--stack->count]]; p != NONE;
             p = network->arcs.at[p].next) {
            int to = network->arcs.at[p].tail;
            if (p % 2 == 0 || network->is_closed[to])
                continue;
            network->supply[to] += network->arcs.at[p ^ 1].residual;
            network->is_closed[to] = network->supply[to] >= 1 - LEAST_VIOLATION;
            if (network->is_closed[to])
                PUSH(stack, to);
            else if (to < separator->n)
                PUSH(&separator->frontier, to);
        }
}

static void test_node(Scope *scope, Separator *separator, int v) {
    if (!network_admits(scope, &separator->network, v, 1 - LEAST_VIOLATION)) {
        const IntList *reached = &separator->network.reached;
        IntList *set = &separator->stack;
        for (int i = 0; i < reached->count; i++)
            if (reached->at[i] < separator->n)
                PUSH(set, reached->at[i]);
        if (widen_cut(scope, &separator->widener, set->at, set->count, &separator->nodes))
            PUSH(&separator->starts, separator->nodes.count);
        for (int i = 0; i < set->count; i++)
            PUSH(&separator->nodes, set->at[i]);
        PUSH(&separator->starts, separator->nodes.count);
        set->count = 0;
    }
    absorb(separator, v);
}

Groups find_broken_cuts(Scope *scope, const Point *point, int *count) {
    Scope *scratch = scope_open(scope);
    int n = point->instance->graph->n;
    double *spare = spare_units(scratch, point);
    Components components = strong_components(scratch, support(scratch, point, spare));
    Separator separator = {.point = point,
                           .n = n,
                           .network = network_new(scratch, 2 * n),
                           .widener = widener_new(scratch, point, spare),
                           .stack = {.scope = scratch},
                           .frontier = {.scope = scratch},
                           .starts = {.scope = scope},
                           .nodes = {.scope = scope}};
    PUSH(&separator.starts, 0);
    add_arcs(&separator, components.of, spare);
    for (int v = 0; v < n; v++)
        if (!separator.network.is_closed[v] && separator.network.supply[v] >= 1 - LEAST_VIOLATION)
            absorb(&separator, v);
    for (int next = 0; next < n && !scope_spend(scope, 4);) {
        int v = separator.frontier.count > 0 ? separator.frontier.at[--separator.frontier.count]
                                             : next++;
        if (!separator.network.is_closed[v])
            test_node(scope, &separator, v);
    }
    scope_close(scratch);
    scope_spend(scope, 4 * ((int64_t)n + point->instance->graph->m));
    *count = separator.starts.count - 1;
    return (Groups){separator.starts.at, separator.nodes.at};
}
