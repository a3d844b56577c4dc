/* A minimum cut in which each entry costs 1, and whatever would let more flow in is barred. */
#include "engines/auto/cuts/widen.h"

static const double TINY = 1e-6, BARRED = 1e9;
enum { LEAST_BALL = 200, BALL_PER_NODE = 6, BALL_ARCS_PER_NODE = 5 };

/* Each entry takes a search of the ball. */
enum { MOST_ENTRIES = 100 };

Widener widener_new(Scope *scope, const Point *point, const double *spare) {
    int n = point->instance->graph->n;
    return (Widener){
        point, spare, ints_filled(scope, n, NONE), {.scope = scope}, network_new(scope, 2 * n + 1)};
}

static void include(Widener *widener, int v) {
    widener->position[v] = widener->ball.count;
    PUSH(&widener->ball, v);
}

static int count_entries(const Widener *widener) {
    const Instance *instance = widener->point->instance;
    int entries = 0;
    for (int i = 0; i < widener->ball.count; i++) {
        int v = widener->ball.at[i];
        bool is_entry = instance->entered[v];
        for (int a = instance->graph->in_start[v];
             a < instance->graph->in_start[v + 1] && !is_entry; a++)
            is_entry = widener->position[instance->graph->in[a]] == NONE;
        entries += is_entry;
    }
    return entries;
}

/* A node that is entered anyway gains nothing from neighbours. Hubs would use up the arcs allowed.
 */
static void gather_ball(Widener *widener) {
    const Instance *instance = widener->point->instance;
    int count = widener->ball.count;
    int64_t most = LEAST_BALL + BALL_PER_NODE * (int64_t)count,
            arcs_left = BALL_ARCS_PER_NODE * most;
    for (int i = 0; i < widener->ball.count && (i < count || widener->ball.count <= most); i++) {
        int v = widener->ball.at[i];
        for (int a = instance->graph->in_start[v];
             a < instance->graph->in_start[v + 1] && !instance->entered[v]; a++) {
            int u = instance->graph->in[a];
            if (widener->position[u] == NONE && in_degree(instance->graph, u) <= arcs_left) {
                arcs_left -= in_degree(instance->graph, u);
                include(widener, u);
            }
        }
    }
}

/* Node i of the ball is the place 2i + 1, and its gate is 2i + 2. Place 0 is the sink. */
static void connect(Widener *widener, int tail, int place) {
    if (widener->position[tail] == NONE)
        widener->network.supply[place] = BARRED;
    else
        network_add(&widener->network, 2 * widener->position[tail] + 1, place, BARRED, 0);
}

static void add_arcs(Widener *widener, int i, bool is_inside) {
    const Point *point = widener->point;
    const Digraph *graph = point->instance->graph;
    int v = widener->ball.at[i], place = 2 * i + 1, gate = place + 1;
    network_add(&widener->network, gate, place, is_inside || widener->spare[v] <= TINY ? 1 : BARRED,
                0);
    if (point->instance->entered[v])
        widener->network.supply[gate] = BARRED;
    if (is_inside)
        network_add(&widener->network, place, 0, BARRED, 0);
    else if (point->root[v] > TINY)
        widener->network.supply[place] = BARRED;
    FOR_IN (graph, v, a) {
        int u = graph->in[a];
        if (!point->instance->entered[v])
            connect(widener, u, gate);
        if (!is_inside && point->arc[digraph_find_arc(graph, u, v)] > TINY)
            connect(widener, u, place);
    }
}

bool widen_cut(Scope *scope, Widener *widener, const int *nodes, int count, IntList *wide) {
    widener->ball.count = 0;
    for (int i = 0; i < count; i++)
        include(widener, nodes[i]);
    int entries = count_entries(widener);
    if (entries > 1 && entries <= MOST_ENTRIES)
        gather_ball(widener);
    int size = widener->ball.count;
    bool found = size > count;
    if (found) {
        for (int i = 0; i < size; i++)
            add_arcs(widener, i, i < count);
        found = !network_admits(scope, &widener->network, 0, entries - 0.5);
        for (int k = 0; found && k < widener->network.reached.count; k++)
            if (widener->network.reached.at[k] % 2 == 1)
                PUSH(wide, widener->ball.at[widener->network.reached.at[k] / 2]);
        scope_spend(scope, 4 * (int64_t)widener->network.arcs.count);
        network_clear(&widener->network, 2 * size + 1);
    }
    for (int i = 0; i < size; i++)
        widener->position[widener->ball.at[i]] = NONE;
    return found;
}
