#include "engines/ilp/mincut.h"

#include "graph/components.h"

/* A row that is violated by less is not worth its place. */
static const double CLEAR_LACK = 0.02;

/* Edges come in opposite pairs, e and e ^ 1. */
typedef struct Edge {
    int head, next;
    double residual;
} Edge;

struct CutFinder {
    Scope *scope;
    int n, source;
    LIST_OF(Edge) edges;
    int *first_edge;
    bool *joined; /* to the source */
    int *toward;  /* during a search, the edge that leads on to the sink */
    bool *in_cut;
    IntList found, joining;
};

CutFinder *cut_finder_new(Scope *scope, int n, int size) {
    CutFinder *finder = NEW(scope, CutFinder, 1);
    *finder = (CutFinder){.scope = scope,
                          .n = n,
                          .source = size - 1,
                          .edges = {.scope = scope},
                          .first_edge = ints_filled(scope, size, NONE),
                          .joined = NEW_ZEROED(scope, bool, size),
                          .toward = ints_filled(scope, size, NONE),
                          .in_cut = NEW_ZEROED(scope, bool, size),
                          .found = {.scope = scope},
                          .joining = {.scope = scope}};
    return finder;
}

void add_capacity(CutFinder *finder, int tail, int head, double capacity) {
    if (capacity < NEGLIGIBLE)
        return;
    PUSH(&finder->edges, (Edge){head, finder->first_edge[tail], capacity});
    finder->first_edge[tail] = finder->edges.count - 1;
    PUSH(&finder->edges, (Edge){tail, finder->first_edge[head], 0});
    finder->first_edge[head] = finder->edges.count - 1;
}

/* Joins a node to the source, with all that it can feed in full. */
static void join(CutFinder *finder, int node, double enough) {
    IntList *pending = &finder->joining;
    if (!finder->joined[node])
        PUSH(pending, node);
    finder->joined[node] = true;
    while (pending->count > 0 && !scope_spend(finder->scope, 8)) {
        int v = pending->at[--pending->count];
        for (int e = finder->first_edge[v]; e != NONE; e = finder->edges.at[e].next) {
            const Edge *edge = &finder->edges.at[e];
            if (edge->residual >= enough && !finder->joined[edge->head]) {
                finder->joined[edge->head] = true;
                PUSH(pending, edge->head);
            }
        }
    }
}

/* Searches backwards for a joined node. With NONE, `found` holds all that can feed the sink. */
static int find_supply(CutFinder *finder, int sink) {
    IntList *found = &finder->found;
    for (int i = 0; i < found->count; i++) {
        finder->toward[found->at[i]] = NONE;
        finder->in_cut[found->at[i]] = false;
    }
    found->count = 0;
    PUSH(found, sink);
    for (int i = 0; i < found->count; i++)
        for (int e = finder->first_edge[found->at[i]]; e != NONE; e = finder->edges.at[e].next) {
            int v = finder->edges.at[e].head;
            if (v == sink || finder->toward[v] != NONE ||
                finder->edges.at[e ^ 1].residual < NEGLIGIBLE)
                continue;
            finder->toward[v] = e ^ 1;
            PUSH(found, v);
            if (finder->joined[v])
                return v;
        }
    return NONE;
}

static double augment(CutFinder *finder, int start, int sink, double amount) {
    Edge *edges = finder->edges.at;
    for (int v = start; v != sink; v = edges[finder->toward[v]].head)
        amount = MIN(amount, edges[finder->toward[v]].residual);
    for (int v = start; v != sink; v = edges[finder->toward[v]].head) {
        edges[finder->toward[v]].residual -= amount;
        edges[finder->toward[v] ^ 1].residual += amount;
    }
    return amount;
}

static const IntList *take_cut(CutFinder *finder, double enough) {
    const IntList *found = &finder->found;
    for (int i = 0; i < found->count; i++) {
        finder->in_cut[found->at[i]] = true;
        if (found->at[i] < finder->n)
            join(finder, found->at[i], enough);
    }
    return found;
}

const IntList *find_cut(CutFinder *finder, int sink, double demand) {
    double enough = demand - CLEAR_LACK;
    if (enough <= 0)
        return NULL;
    if (!finder->joined[finder->source])
        join(finder, finder->source, enough);
    for (double flow = 0; !finder->joined[sink] && flow < enough;) {
        if (scope_spend(finder->scope, 4 * (int64_t)finder->found.count))
            return NULL;
        int start = find_supply(finder, sink);
        if (start == NONE)
            return take_cut(finder, enough);
        flow += augment(finder, start, sink, demand - flow);
    }
    join(finder, sink, enough);
    return NULL;
}

const bool *cut_members(const CutFinder *finder) {
    return finder->in_cut;
}

const int *upstream_first(Scope *scope, const Digraph *graph, const bool *carries) {
    Components components = strong_components(scope, digraph_filtered(scope, graph, carries));
    return group_by(scope, components.of, graph->n, components.count).items;
}
