/*
 * A set's cut holds if one unit can flow into it, where a picked arc carries its value, and a node
 * takes what its picks leave of 1 over any arc. Each node in turn draws a unit from those before it
 * (as in Hao and Orlin's minimum cut), so most searches end within a few steps.
 */
#include "search/separate.h"

#include "graph/components.h"

static const double TINY = 1e-6, LEAST_VIOLATION = 0.02;

/* Each node v has a gate n + v, through which its spare unit comes. Arcs come in opposite pairs. */
typedef struct Pipe {
    int from, next; /* `next` leads to the same place */
    double room;
} Pipe;

struct Change {
    double *room, old;
};

typedef struct Network {
    Relaxation *relaxation;
    int n;
    int *first; /* by place: a pipe into it */
    LIST_OF(Pipe) pipes;
    double *supply; /* by place: what comes straight from the sources */
    bool *is_source;
    int *seen, *via, stamp;
    IntList queue, frontier, cut;

    LIST_OF(struct Change) changes;
} Network;

static void add_pipe(Network *network, int from, int to, double room) {
    PUSH(&network->pipes, (Pipe){from, network->first[to], room});
    network->first[to] = network->pipes.count - 1;
    PUSH(&network->pipes, (Pipe){to, network->first[from], 0});
    network->first[from] = network->pipes.count - 1;
}

static double *spare_units(Scope *scope, const Relaxation *relaxation) {
    int n = relaxation->core->graph->n;
    double *spare = NEW(scope, double, n);
    for (int v = 0; v < n; v++)
        spare[v] = 1;
    for (int j = 0; j < relaxation->lp->column_count; j++)
        spare[relaxation->head[j]] -= lp_value(relaxation->lp, j);
    return spare;
}

/* The arcs that can carry anything. A broken cut lies within one of their strong components. */
static Digraph *support(Scope *scope, const Relaxation *relaxation, const double *spare) {
    const Core *core = relaxation->core;
    bool *keep = NEW(scope, bool, core->graph->m);
    for (int a = 0; a < core->graph->m; a++) {
        int v = core->graph->out[a];
        keep[a] = (spare[v] > TINY && !core->entered[v]) || arc_value(relaxation, a) > TINY;
    }
    return digraph_filtered(scope, core->graph, keep);
}

static void lay_pipes(Network *network, const int *component, const double *spare) {
    const Relaxation *relaxation = network->relaxation;
    const Core *core = relaxation->core;
    const Digraph *graph = core->graph;
    for (int v = 0; v < graph->n; v++) {
        if (relaxation->column_of_root[v] != NONE)
            network->supply[v] += lp_value(relaxation->lp, relaxation->column_of_root[v]);
        bool is_open = core->entered[v];
        for (int a = graph->in_start[v]; spare[v] > TINY && a < graph->in_start[v + 1] && !is_open; a++)
            is_open = component[graph->in[a]] != component[v];
        if (is_open) {
            network->supply[v] += spare[v];
        } else if (spare[v] > TINY) {
            add_pipe(network, graph->n + v, v, spare[v]);
            FOR_IN (graph, v, a)
                add_pipe(network, graph->in[a], graph->n + v, 2);
        }
        FOR_OUT (graph, v, a) {
            double value = arc_value(relaxation, a);
            if (value > TINY && component[v] == component[graph->out[a]])
                add_pipe(network, v, graph->out[a], value);
            else if (value > TINY)
                network->supply[graph->out[a]] += value;
        }
    }
}

/* Makes a place a source, and with it all that then draw their unit at once. */
static void absorb(Network *network, int start) {
    IntList *stack = &network->queue;
    stack->count = 0;
    network->is_source[start] = true;
    PUSH(stack, start);
    while (stack->count > 0)
        for (int p = network->first[stack->at[--stack->count]]; p != NONE; p = network->pipes.at[p].next) {
            int to = network->pipes.at[p].from;
            if (p % 2 == 0 || network->is_source[to])
                continue;
            network->supply[to] += network->pipes.at[p ^ 1].room;
            network->is_source[to] = network->supply[to] >= 1 - LEAST_VIOLATION;
            if (network->is_source[to])
                PUSH(stack, to);
            else if (to < network->n)
                PUSH(&network->frontier, to);
        }
}

static void change(Network *network, double *room, double amount) {
    PUSH(&network->changes, (struct Change){room, *room});
    *room += amount;
}

/* Searches backwards from `sink`. Returns a place with supply left, or NONE. */
static int find_supply(Scope *scope, Network *network, int sink) {
    IntList *queue = &network->queue;
    int stamp = network->seen[sink] = ++network->stamp;
    queue->count = 0;
    PUSH(queue, sink);
    for (int i = 0; i < queue->count; i++) {
        int place = queue->at[i];
        if (network->supply[place] > TINY)
            return place;
        for (int p = network->first[place]; p != NONE; p = network->pipes.at[p].next) {
            const Pipe *pipe = &network->pipes.at[p];
            scope->worker->work += 2;
            if (pipe->room > TINY && network->seen[pipe->from] != stamp && !network->is_source[pipe->from]) {
                network->seen[pipe->from] = stamp;
                network->via[pipe->from] = p;
                PUSH(queue, pipe->from);
            }
        }
    }
    return NONE;
}

/* If this fails, `queue` holds the smallest set around the sink that is short of a unit. */
static bool draw_unit(Scope *scope, Network *network, int sink) {
    Pipe *pipes = network->pipes.at;
    double needed = 1 - LEAST_VIOLATION;
    for (int start; needed > 0 && (start = find_supply(scope, network, sink)) != NONE;) {
        double amount = network->supply[start];
        for (int place = start; place != sink; place = pipes[network->via[place] ^ 1].from)
            amount = MIN(amount, pipes[network->via[place]].room);
        for (int place = start; place != sink; place = pipes[network->via[place] ^ 1].from) {
            change(network, &pipes[network->via[place]].room, -amount);
            change(network, &pipes[network->via[place] ^ 1].room, amount);
        }
        change(network, &network->supply[start], -amount);
        needed -= amount;
    }
    while (network->changes.count > 0) {
        struct Change last = network->changes.at[--network->changes.count];
        *last.room = last.old;
    }
    return needed <= 0;
}

static int test_node(Scope *scope, Network *network, int v) {
    bool added = false;
    if (!draw_unit(scope, network, v)) {
        network->cut.count = 0;
        for (int i = 0; i < network->queue.count; i++)
            if (network->queue.at[i] < network->n)
                PUSH(&network->cut, network->queue.at[i]);
        added = relaxation_add_cut(network->relaxation, network->cut.at, network->cut.count,
                                   LEAST_VIOLATION / 2);
    }
    absorb(network, v);
    return added;
}

static int separate_pairs(Relaxation *relaxation) {
    int added = 0;
    for (int j = 0; j < relaxation->arc_columns; j++) {
        int pair[] = {relaxation->tail[j], relaxation->head[j]};
        if (pair[0] > pair[1] || lp_value(relaxation->lp, j) < LEAST_VIOLATION)
            continue;
        int back = digraph_find_arc(relaxation->core->graph, pair[1], pair[0]);
        if (back != NONE && lp_value(relaxation->lp, j) + arc_value(relaxation, back) > 1 + LEAST_VIOLATION)
            added += relaxation_add_cut(relaxation, pair, 2, 0);
    }
    return added;
}

int separate_cuts(Scope *scope, Relaxation *relaxation) {
    Scope *scratch = scope_open(scope);
    int n = relaxation->core->graph->n, added = 0;
    double *spare = spare_units(scratch, relaxation);
    Components components = strong_components(scratch, support(scratch, relaxation, spare));
    Network network = {.relaxation = relaxation,
                       .n = n,
                       .first = ints_filled(scratch, 2 * n, NONE),
                       .pipes = {.scope = scratch},
                       .supply = NEW_ZEROED(scratch, double, 2 * n),
                       .is_source = NEW_ZEROED(scratch, bool, 2 * n),
                       .seen = NEW_ZEROED(scratch, int, 2 * n),
                       .via = NEW(scratch, int, 2 * n),
                       .queue = {.scope = scratch},
                       .frontier = {.scope = scratch},
                       .cut = {.scope = scratch},
                       .changes = {.scope = scratch}};
    lay_pipes(&network, components.of, spare);
    for (int v = 0; v < n; v++)
        if (!network.is_source[v] && network.supply[v] >= 1 - LEAST_VIOLATION)
            absorb(&network, v);
    for (int next = 0; next < n && !scope_spend(scope, 4);) {
        int v = network.frontier.count > 0 ? network.frontier.at[--network.frontier.count] : next++;
        if (!network.is_source[v])
            added += test_node(scope, &network, v);
    }
    scope_close(scratch);
    scope_spend(scope, 4 * ((int64_t)n + relaxation->core->graph->m));
    return added + (TUNE("SEPPAIRS", 0) ? separate_pairs(relaxation) : 0);
}
