/*
 * A node's cuts hold if twice its visit can flow to it from the ends, along arcs in either
 * direction. Nodes go by falling visit, so each can be a source for the later ones, and most
 * searches end within a few steps.
 */
#include "engines/longest/separate.h"

#include "graph/flow.h"

static const double TINY = 1e-6, LEAST_VIOLATION = 0.02;
enum { LEVELS = 100 };

typedef struct Separator {
    Scope *scope;
    PathProgram *program;
    Network network;
    IntList stack;
    int added;
} Separator;

static double visit(const Separator *separator, int v) {
    return lp_value(separator->program->lp, v);
}

static void cut_pair(Separator *separator, int u, int v) {
    separator->added += program_add_cut(separator->program, (int[]){u, v}, 2);
    separator->added += program_add_cut(separator->program, (int[]){v, u}, 2);
}

static void build_network(Separator *separator) {
    const PathProgram *program = separator->program;
    const Digraph *graph = program->prized->graph;
    for (int j = graph->n; j < program->tail.count; j++) {
        int u = program->tail.at[j], v = program->head.at[j];
        double value = lp_value(program->lp, j);
        if (value < TINY)
            continue;
        if (u == NONE || v == NONE) {
            separator->network.supply[MAX(u, v)] += value;
            continue;
        }
        network_add(&separator->network, u, v, value, 0);
        network_add(&separator->network, v, u, value, 0);
        int back = program->prized->symmetric ? NONE : digraph_find_arc(graph, v, u);
        double opposite = back == NONE ? 0 : lp_value(program->lp, program->column_of_arc[back]);
        if (value + opposite > MIN(visit(separator, u), visit(separator, v)) + LEAST_VIOLATION &&
            (u < v || opposite < TINY))
            cut_pair(separator, u, v);
    }
}

/* A node with half of its arcs at the sources can join them without making any cut larger. */
static void make_source(Separator *separator, int first) {
    Network *network = &separator->network;
    IntList *stack = &separator->stack;
    network->is_closed[first] = true;
    PUSH(stack, first);
    while (stack->count > 0)
        for (int p = network->first[stack->at[--stack->count]]; p != NONE;
             p = network->arcs.at[p].next) {
            int v = network->arcs.at[p].tail;
            if (network->is_closed[v])
                continue;
            network->supply[v] += network->arcs.at[p].residual;
            network->is_closed[v] = network->supply[v] >= visit(separator, v) - TINY;
            if (network->is_closed[v])
                PUSH(stack, v);
        }
}

static void test_node(Separator *separator, int v) {
    Network *network = &separator->network;
    if (!network_admits(separator->scope, network, v, 2 * (visit(separator, v) - LEAST_VIOLATION)))
        separator->added +=
            program_add_cut(separator->program, network->reached.at, network->reached.count);
    make_source(separator, v);
}

int separate_cycles(Scope *scope, PathProgram *program) {
    Scope *scratch = scope_open(scope);
    int n = program->prized->graph->n, *level = NEW(scratch, int, n);
    Separator separator = {scratch, program, network_new(scratch, n), {.scope = scratch}, 0};
    build_network(&separator);
    for (int v = 0; v < n; v++) {
        double value = MIN(visit(&separator, v), 1);
        level[v] = value > LEAST_VIOLATION ? (int)(LEVELS * (1 - value) + TINY) : NONE;
    }
    Groups order = group_by(scratch, level, n, LEVELS);
    for (int i = 0; i < order.start[LEVELS] && !scope_spend(scratch, 8); i++)
        if (!separator.network.is_closed[order.items[i]])
            test_node(&separator, order.items[i]);
    scope_close(scratch);
    scope_spend(scope, 2 * (int64_t)program->tail.count);
    return separator.added;
}
