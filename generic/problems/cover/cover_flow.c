/*
 * A maximum matching in the transitive closure, found as a flow in the graph itself. Each node has
 * an exit that supplies one unit and an entrance that wants one. Without limit, units pass along
 * arcs and from a node's entrance to its exit. Each unit that arrives saves a path.
 *
 * The method is push-relabel, started from a matching. A unit that can get nowhere just stays where
 * it is: its path ends there. graph/flow gives the same answer, but took up to nine times as long
 * on large graphs, where the last augmenting paths are long.
 */
#include "problems/cover/cover_flow.h"

#include <limits.h>

#include "graph/matching.h"

enum { HOPELESS = INT_MAX };

/* Node v has the places 2v, its entrance, and 2v + 1, its exit. */
typedef struct Network {
    Scope *scope;
    const Digraph *dag;
    int places;
    int *arc_in; /* the number of each arc in dag->in */
    int *load, *through;
    bool *wants;
    int *excess, *height, *current; /* by place */
    int *queue, queue_start, queue_count;
} Network;

/* A step from a place, which changes `*flow` by `sign` for each unit. */
typedef struct Step {
    int to, sign;
    int *flow;
} Step;

static int step_count(const Network *network, int place) {
    return 1 +
           (place % 2 ? out_degree(network->dag, place / 2) : in_degree(network->dag, place / 2));
}

static Step step_from(const Network *network, int place, int index) {
    const Digraph *dag = network->dag;
    int v = place / 2;
    if (index == 0)
        return (Step){place ^ 1, place % 2 ? -1 : 1, &network->through[v]};
    if (place % 2) {
        int arc = dag->out_start[v] + index - 1;
        return (Step){2 * dag->out[arc], 1, &network->load[arc]};
    }
    int position = dag->in_start[v] + index - 1;
    return (Step){2 * dag->in[position] + 1, -1, &network->load[network->arc_in[position]]};
}

static void enqueue(Network *network, int place) {
    int64_t end = (int64_t)network->queue_start + network->queue_count++;
    network->queue[end % network->places] = place;
}

/* Sets each height to the distance from an entrance that still wants. False after a stop. */
static bool measure_heights(Network *network) {
    int *height = network->height, *found = network->queue, count = 0;
    for (int place = 0; place < network->places; place++) {
        height[place] = place % 2 == 0 && network->wants[place / 2] ? 0 : HOPELESS;
        network->current[place] = 0;
        if (height[place] == 0)
            found[count++] = place;
    }
    scope_report(network->scope, count, MIN(count, 1));
    for (int i = 0; i < count; i++) {
        int place = found[i], steps = step_count(network, place);
        for (int index = 0; index < steps; index++) {
            Step back = step_from(network, place, index);
            if ((back.sign < 0 || *back.flow > 0) && height[back.to] == HOPELESS) {
                height[back.to] = height[place] + 1;
                found[count++] = back.to;
            }
        }
        if (scope_spend(network->scope, steps))
            return false;
    }
    network->queue_start = network->queue_count = 0;
    for (int i = 0; i < network->places; i++)
        if (network->excess[i] > 0 && height[i] != HOPELESS)
            enqueue(network, i);
    return true;
}

static void push(Network *network, int place, Step step) {
    int amount = step.sign > 0 ? network->excess[place] : MIN(network->excess[place], *step.flow);
    *step.flow += step.sign * amount;
    network->excess[place] -= amount;
    if (step.to % 2 == 0 && network->wants[step.to / 2]) {
        network->wants[step.to / 2] = false;
        amount--;
    }
    if (amount > 0 && network->excess[step.to] == 0)
        enqueue(network, step.to);
    network->excess[step.to] += amount;
}

static void relabel(Network *network, int place, int steps) {
    int lowest = HOPELESS;
    for (int index = 0; index < steps; index++) {
        Step step = step_from(network, place, index);
        if ((step.sign > 0 || *step.flow > 0) && network->height[step.to] < lowest) {
            lowest = network->height[step.to];
            network->current[place] = index;
        }
    }
    network->height[place] = lowest < network->places ? lowest + 1 : HOPELESS;
}

/* Returns the work done. */
static int64_t discharge(Network *network, int place) {
    int steps = step_count(network, place);
    int64_t work = 0;
    for (; network->excess[place] > 0 && network->height[place] != HOPELESS; work++) {
        if (network->current[place] == steps) {
            relabel(network, place, steps);
            work += steps;
            continue;
        }
        Step step = step_from(network, place, network->current[place]);
        if ((step.sign > 0 || *step.flow > 0) &&
            network->height[step.to] == network->height[place] - 1)
            push(network, place, step);
        else
            network->current[place]++;
    }
    return work;
}

static bool maximize(Network *network) {
    while (measure_heights(network)) {
        if (network->queue_count == 0)
            return true;
        int64_t allowance = (int64_t)network->places + network->dag->m;
        while (network->queue_count > 0 && allowance > 0) {
            int place = network->queue[network->queue_start];
            network->queue_start = (network->queue_start + 1) % network->places;
            network->queue_count--;
            int64_t work = discharge(network, place);
            allowance -= work;
            if (scope_spend(network->scope, work))
                return false;
        }
    }
    return false;
}

static void start_from_matching(Network *network) {
    const Digraph *dag = network->dag;
    Matching matching = matching_empty(network->scope, dag->n);
    (void)matching_maximize(network->scope, dag, &matching);
    int *cursor = ints_copy(network->scope, dag->in_start, dag->n);
    for (int v = 0; v < dag->n; v++) {
        network->wants[v] = matching.tail_of[v] == NONE;
        network->excess[2 * v + 1] = matching.head_of[v] == NONE;
        FOR_OUT (dag, v, a) {
            network->arc_in[cursor[dag->out[a]]++] = a;
            network->load[a] = dag->out[a] == matching.head_of[v];
        }
    }
}

IntList plain_antichain(Scope *scope, const Digraph *graph) {
    IntList antichain = {.scope = scope};
    int surplus = 0;
    for (int v = 0; v < graph->n; v++)
        surplus += (in_degree(graph, v) == 0) - (out_degree(graph, v) == 0);
    for (int v = 0; v < graph->n; v++)
        if ((surplus > 0 ? in_degree(graph, v) : out_degree(graph, v)) == 0)
            PUSH(&antichain, v);
    if (antichain.count == 0 && graph->n > 0)
        PUSH(&antichain, 0);
    return antichain;
}

CoverFlow minimum_cover_flow(Scope *scope, const Digraph *dag) {
    if (dag->n > INT_MAX / 2)
        scope_fail(scope, STATUS_LIMIT, "the graph has more than %d components", INT_MAX / 2);
    CoverFlow flow = {{.scope = scope}, NEW(scope, int, dag->m), {.scope = scope}};
    Scope *scratch = scope_open(scope);
    int places = 2 * dag->n;
    Network network = {.scope = scratch,
                       .dag = dag,
                       .places = places,
                       .arc_in = NEW(scratch, int, dag->m),
                       .load = flow.load,
                       .through = NEW_ZEROED(scratch, int, dag->n),
                       .wants = NEW(scratch, bool, dag->n),
                       .excess = NEW_ZEROED(scratch, int, places),
                       .height = NEW(scratch, int, places),
                       .current = NEW(scratch, int, places),
                       .queue = NEW(scratch, int, places)};
    scope_stage(scope, "flow");
    scope_report(scope, dag->n, MIN(dag->n, 1));
    start_from_matching(&network);
    bool is_maximum = maximize(&network);
    for (int v = 0; v < dag->n; v++) {
        if (network.wants[v])
            PUSH(&flow.starts, v);
        /* All that a hopeless exit leads to is hopeless, so none of these reaches another. */
        const int *height = network.height + 2 * (size_t)v;
        if (is_maximum && height[0] != HOPELESS && height[1] == HOPELESS)
            PUSH(&flow.antichain, v);
    }
    if (!is_maximum)
        flow.antichain = plain_antichain(scope, dag);
    scope_report(scope, flow.starts.count, flow.antichain.count);
    scope_close(scratch);
    return flow;
}
