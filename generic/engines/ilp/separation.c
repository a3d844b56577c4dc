/*
 * A row is violated exactly when less than one unit can flow into its set in this network: an arc
 * carries its pick, the source feeds each node its root value, and what a node still lacks of one
 * unit may come from any predecessor, through a gate. Each node is the sink in turn and then joins
 * the source, so the flow never has to be cleared (as in Hao and Orlin's minimum cut algorithm).
 */
#include "engines/ilp/separation.h"

static const double NEGLIGIBLE = 1e-7, ENOUGH_FLOW = 0.98, UNLIMITED = 1e9;

/* Edges come in opposite pairs, e and e ^ 1. */
typedef struct Edge {
    int head, next;
    double room;
} Edge;

/* The network has the graph's nodes, then their gates, then the source. */
typedef struct Separator {
    Scope *scope;
    const Formulation *form;
    const double *point;
    CutSink *sink;
    void *data;
    int cuts;
    LIST_OF(Edge) edges;
    int *first_edge;
    bool *joined; /* to the source */
    int *toward;  /* during a search, the edge that leads on to the sink */
    bool *in_set;
    IntList found, joining, row;
} Separator;

static void add_edge(Separator *separator, int tail, int head, double capacity) {
    if (capacity < NEGLIGIBLE)
        return;
    PUSH(&separator->edges, (Edge){head, separator->first_edge[tail], capacity});
    separator->first_edge[tail] = separator->edges.count - 1;
    PUSH(&separator->edges, (Edge){tail, separator->first_edge[head], 0});
    separator->first_edge[head] = separator->edges.count - 1;
}

/* Returns the nodes, those upstream first, which keeps the sets small. NULL if the scope stops. */
static const int *build_network(Separator *separator) {
    Scope *scope = separator->scope;
    const Formulation *form = separator->form;
    const Digraph *graph = form->graph;
    int n = graph->n, source = 2 * n;
    double *lack = NEW(scope, double, n);
    for (int v = 0; v < n; v++)
        lack[v] = 1 - root_value(form, separator->point, v);
    for (int a = 0; a < graph->m; a++)
        lack[graph->out[a]] -= separator->point[a];
    bool *carries = NEW(scope, bool, graph->m);
    for (int v = 0; v < n && !scope_spend(scope, 8 + 8 * (int64_t)out_degree(graph, v)); v++) {
        add_edge(separator, source, v, root_value(form, separator->point, v));
        add_edge(separator, form->paths ? source : n + v, v, lack[v]);
        FOR_OUT (graph, v, a) {
            bool gated = !form->paths && lack[graph->out[a]] >= NEGLIGIBLE;
            add_edge(separator, v, graph->out[a], separator->point[a]);
            if (gated)
                add_edge(separator, v, n + graph->out[a], UNLIMITED);
            carries[a] = gated || separator->point[a] >= NEGLIGIBLE;
        }
    }
    if (scope_stopped(scope))
        return NULL;
    Components components = strong_components(scope, digraph_filtered(scope, graph, carries));
    return group_by(scope, components.of, n, components.count).items;
}

/* Joins a node to the source, with all that it can feed in full. */
static void join(Separator *separator, int node) {
    IntList *pending = &separator->joining;
    if (!separator->joined[node])
        PUSH(pending, node);
    separator->joined[node] = true;
    while (pending->count > 0 && !scope_spend(separator->scope, 8)) {
        int v = pending->at[--pending->count];
        for (int e = separator->first_edge[v]; e != NONE; e = separator->edges.at[e].next) {
            const Edge *edge = &separator->edges.at[e];
            if (edge->room >= ENOUGH_FLOW && !separator->joined[edge->head]) {
                separator->joined[edge->head] = true;
                PUSH(pending, edge->head);
            }
        }
    }
}

/* Searches backwards for a joined node. With NONE, `found` holds all that can feed the sink. */
static int find_supply(Separator *separator, int sink) {
    IntList *found = &separator->found;
    for (int i = 0; i < found->count; i++)
        separator->toward[found->at[i]] = NONE;
    found->count = 0;
    PUSH(found, sink);
    for (int i = 0; i < found->count; i++)
        for (int e = separator->first_edge[found->at[i]]; e != NONE;
             e = separator->edges.at[e].next) {
            int v = separator->edges.at[e].head;
            if (v == sink || separator->toward[v] != NONE ||
                separator->edges.at[e ^ 1].room < NEGLIGIBLE)
                continue;
            separator->toward[v] = e ^ 1;
            PUSH(found, v);
            if (separator->joined[v])
                return v;
        }
    return NONE;
}

static double augment(Separator *separator, int start, int sink, double amount) {
    Edge *edges = separator->edges.at;
    for (int v = start; v != sink; v = edges[separator->toward[v]].head)
        amount = MIN(amount, edges[separator->toward[v]].room);
    for (int v = start; v != sink; v = edges[separator->toward[v]].head) {
        edges[separator->toward[v]].room -= amount;
        edges[separator->toward[v] ^ 1].room += amount;
    }
    return amount;
}

static bool is_entered(const Separator *separator, int v) {
    const Digraph *graph = separator->form->graph;
    FOR_IN (graph, v, a)
        if (!separator->in_set[graph->in[a]])
            return true;
    return separator->form->paths;
}

/* Reports the row of the graph's nodes in `found`. */
static void report_cut(Separator *separator) {
    const Formulation *form = separator->form;
    const Digraph *graph = form->graph;
    const IntList *found = &separator->found;
    for (int i = 0; i < found->count; i++)
        separator->in_set[found->at[i]] = true;
    int entries = 0;
    separator->row.count = 0;
    for (int i = 0; i < found->count; i++) {
        int v = found->at[i];
        if (v >= graph->n)
            continue;
        if (is_entered(separator, v)) {
            entries++;
            FOR_IN (graph, v, a)
                if (separator->in_set[graph->in[a]])
                    PUSH(&separator->row, digraph_find_arc(graph, graph->in[a], v));
        } else if (form->root_variable[v] != NONE) {
            PUSH(&separator->row, form->root_variable[v]);
        }
    }
    for (int i = 0; i < found->count; i++)
        separator->in_set[found->at[i]] = false;
    separator->sink(separator->data, &separator->row, entries - 1);
    separator->cuts++;
}

static void feed(Separator *separator, int sink) {
    const IntList *found = &separator->found;
    double flow = 0;
    while (flow < ENOUGH_FLOW && !scope_spend(separator->scope, 4 * (int64_t)found->count)) {
        int start = find_supply(separator, sink);
        if (start == NONE) {
            report_cut(separator);
            for (int i = 0; i < found->count; i++)
                if (found->at[i] < separator->form->graph->n)
                    join(separator, found->at[i]);
            return;
        }
        flow += augment(separator, start, sink, 1 - flow);
    }
    join(separator, sink);
}

int separate(Scope *scope, const Formulation *form, const double *point, CutSink *sink,
             void *data) {
    Scope *scratch = scope_open(scope);
    int n = form->graph->n, size = 2 * n + 1;
    Separator separator = {.scope = scratch,
                           .form = form,
                           .point = point,
                           .sink = sink,
                           .data = data,
                           .edges = {.scope = scratch},
                           .first_edge = ints_filled(scratch, size, NONE),
                           .joined = NEW_ZEROED(scratch, bool, size),
                           .toward = ints_filled(scratch, size, NONE),
                           .in_set = NEW_ZEROED(scratch, bool, size),
                           .found = {.scope = scratch},
                           .joining = {.scope = scratch},
                           .row = {.scope = scratch}};
    const int *order = build_network(&separator);
    join(&separator, 2 * n);
    for (int i = 0; order && i < n && !scope_spend(scratch, 1); i++)
        if (!separator.joined[order[i]])
            feed(&separator, order[i]);
    scope_close(scratch);
    return separator.cuts;
}
