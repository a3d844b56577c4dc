/*
 * Strong components are drawn together. A short search from both ends, with a spanning forest for
 * a shortcut, then confirms most pairs. The rest are swept through the graph in topological order,
 * hundreds at a time, a bit each.
 */
#include "check/routes.h"

#include <string.h>

#include "check/reach.h"

enum { WORDS = 8, BATCH = 64 * WORDS, LEAST_EFFORT = 16 };

typedef struct Bits {
    uint64_t word[WORDS];
} Bits;

typedef struct Routes {
    const Checker *checker;
    Scope *scope;
    const int *ends;
    int *component;
    const Digraph *dag;
    int *first, *size;       /* each subtree of the forest is a range of numbers */
    int *mark[2], *queue[2]; /* forward and backward */
} Routes;

static void contract_components(Routes *routes) {
    const Digraph *graph = routes->checker->graph;
    int count, *component = label_strong_components(routes->scope, graph, &count);
    Scope *scratch = scope_open(routes->scope);
    routes->component = component;
    IntList ends = {.scope = scratch};
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            arcs_push(&ends, component[v], component[graph->out[a]]);
    routes->dag = digraph_build(routes->scope, count, ends.at, graph->m);
    scope_close(scratch);
}

/* A node's parent is its last predecessor. */
static void number_forest(Routes *routes) {
    const Digraph *dag = routes->dag;
    int *first = routes->first = NEW(routes->scope, int, dag->n);
    int *size = routes->size = ints_filled(routes->scope, dag->n, 1);
    for (int v = dag->n - 1, roots_size = 0; v >= 0; v--) {
        int *taken = in_degree(dag, v) > 0 ? &size[dag->in[dag->in_start[v + 1] - 1]] : &roots_size;
        first[v] = *taken;
        *taken += size[v];
    }
    for (int v = 0; v < dag->n; v++)
        if (in_degree(dag, v) > 0)
            first[v] += first[dag->in[dag->in_start[v + 1] - 1]];
}

static bool is_ancestor(const Routes *routes, int u, int v) {
    return routes->first[u] <= routes->first[v] &&
           routes->first[v] < routes->first[u] + routes->size[u];
}

static int end_of(const Routes *routes, int pair, int side) {
    return routes->component[routes->ends[2 * (size_t)pair + (size_t)side]];
}

static bool searches_meet(Routes *routes, int pair) {
    Digraph graphs[2] = {*routes->dag, digraph_reversed(routes->dag)};
    int from = end_of(routes, pair, 0), to = end_of(routes, pair, 1);
    int done[2] = {0, 0}, count[2] = {1, 1}, effort = LEAST_EFFORT + routes->dag->m / (2 * BATCH);
    routes->mark[0][routes->queue[0][0] = from] = routes->mark[1][routes->queue[1][0] = to] = pair;
    for (int side = 0; done[0] < count[0] || done[1] < count[1]; side = !side) {
        if (done[side] == count[side])
            continue;
        int v = routes->queue[side][done[side]++];
        if (side == 0 ? is_ancestor(routes, v, to) : is_ancestor(routes, from, v))
            return true;
        if (out_degree(&graphs[side], v) > effort)
            continue;
        effort -= out_degree(&graphs[side], v);
        FOR_OUT (&graphs[side], v, a) {
            int next = graphs[side].out[a];
            if (next < from || next > to || routes->mark[side][next] == pair)
                continue;
            if (routes->mark[!side][next] == pair)
                return true;
            routes->mark[side][routes->queue[side][count[side]++] = next] = pair;
        }
    }
    return false;
}

/* The pairs ascend by their first end. `live` marks the nodes whose `bits` are in use. */
static void sweep(const Routes *routes, const int *pairs, int count, Bits *bits, bool *live) {
    const Digraph *dag = routes->dag;
    int first = end_of(routes, pairs[0], 0), last = first;
    for (int i = 0; i < count; i++)
        last = MAX(last, MAX(end_of(routes, pairs[i], 0), end_of(routes, pairs[i], 1)));
    for (int i = 0; i < count; i++) {
        int v = end_of(routes, pairs[i], 0);
        if (!live[v])
            bits[v] = (Bits){{0}};
        bits[v].word[i / 64] |= (uint64_t)1 << i % 64;
        live[v] = true;
    }
    for (int v = first; v < last; v++)
        for (int a = dag->out_start[v]; live[v] && a < dag->out_start[v + 1] && dag->out[a] <= last;
             a++) {
            int head = dag->out[a];
            Bits sum = bits[v];
            for (int w = 0; live[head] && w < WORDS; w++)
                sum.word[w] |= bits[head].word[w];
            bits[head] = sum;
            live[head] = true;
        }
    for (int i = 0; i < count; i++) {
        int v = end_of(routes, pairs[i], 1);
        const int *ends = routes->ends + 2 * (size_t)pairs[i];
        if (!live[v] || !(bits[v].word[i / 64] >> i % 64 & 1))
            REFUSE(routes->checker, "\"%.200s\" does not reach \"%.200s\"",
                   checker_name(routes->checker, ends[0]), checker_name(routes->checker, ends[1]));
    }
    memset(live + first, 0, (size_t)last - (size_t)first + 1);
}

static bool confirm_pairs(Routes *routes, int count) {
    Scope *scope = routes->scope;
    int n = routes->dag->n, *open_from = NEW(scope, int, count);
    for (int side = 0; side < 2; side++) {
        routes->mark[side] = ints_filled(scope, n, NONE);
        routes->queue[side] = NEW(scope, int, n);
    }
    for (int pair = 0; pair < count; pair++) {
        open_from[pair] = searches_meet(routes, pair) ? NONE : end_of(routes, pair, 0);
        if (scope_spend(scope, BATCH))
            return false;
    }
    Groups open = group_by(scope, open_from, count, n);
    Bits *bits = NEW(scope, Bits, open.start[n] > 0 ? n : 0);
    bool *live = NEW_ZEROED(scope, bool, n);
    for (int done = 0; done < open.start[n]; done += BATCH) {
        if (scope_spend(scope, routes->dag->m))
            return false;
        sweep(routes, open.items + done, MIN(BATCH, open.start[n] - done), bits, live);
    }
    return true;
}

bool check_routes(const Checker *checker, const int *ends, int count) {
    if (scope_stopped(checker->scope))
        return false;
    Routes routes = {.checker = checker, .scope = scope_open(checker->scope), .ends = ends};
    contract_components(&routes);
    number_forest(&routes);
    bool confirmed = confirm_pairs(&routes, count);
    scope_close(routes.scope);
    return confirmed;
}
