#include "check/scale.h"

#include <limits.h>

#include "check/reach.h"

enum { SWEEPS_PER_SEARCH = 16 }; /* how often a search is tried again, where all reach far */

static int node_weight(const Scale *scale, int v) {
    FOR_OUT (scale->graph, v, a)
        if (!scale->is_head[scale->graph->out[a]])
            return scale->is_head[v] + 1;
    return scale->is_head[v];
}

/* Adds what `start` reaches to the nodes that are weighed, until their weight passes `limit`. */
static int weigh_more(Scale *scale, int start, int weight, int limit) {
    const Digraph *graph = scale->graph;
    scale->found.count = 0;
    if (!scale->weighed[start])
        PUSH(&scale->found, start);
    scale->weighed[start] = true;
    for (int i = 0; i < scale->found.count && weight <= limit; i++) {
        int v = scale->found.at[i];
        FOR_OUT (graph, v, a) {
            int head = graph->out[a];
            if (!scale->weighed[head])
                PUSH(&scale->found, head);
            scale->weighed[head] = true;
        }
        weight += node_weight(scale, v);
        (void)scope_spend(scale->scope, 1 + out_degree(graph, v));
    }
    return weight;
}

Scale scale_new(Scope *scope, const Digraph *graph, const int *heads, int head_count,
                const int *bases, int base_count) {
    Scale scale = {scope,
                   graph,
                   NEW_ZEROED(scope, bool, graph->n),
                   NEW_ZEROED(scope, bool, graph->n),
                   {.scope = scope},
                   0};
    for (int i = 0; i < head_count; i++)
        scale.is_head[heads[i]] = true;
    for (int i = 0; i < base_count; i++)
        scale.base_weight = weigh_more(&scale, bases[i], scale.base_weight, INT_MAX);
    return scale;
}

static int weigh_by_search(Scale *scale, int start, int limit) {
    int weight = weigh_more(scale, start, scale->base_weight, limit);
    for (int i = 0; i < scale->found.count; i++)
        scale->weighed[scale->found.at[i]] = false;
    return weight;
}

/* The strong components in topological order, less the weights and arcs that the bases reach. */
typedef struct Sweep {
    int count, *component;
    const Digraph *dag;
    unsigned *weight;
    uint64_t *reached_by; /* a bit for each start; all 0 between sweeps */
} Sweep;

static Sweep sweep_new(const Scale *scale) {
    const Digraph *graph = scale->graph;
    Sweep sweep = {0};
    sweep.component = label_strong_components(scale->scope, graph, &sweep.count);
    sweep.weight = NEW_ZEROED(scale->scope, unsigned, sweep.count);
    sweep.reached_by = NEW_ZEROED(scale->scope, uint64_t, sweep.count);
    IntList ends = {.scope = scale->scope};
    for (int v = 0; v < graph->n; v++) {
        if (scale->weighed[v])
            continue;
        sweep.weight[sweep.component[v]] += (unsigned)node_weight(scale, v);
        FOR_OUT (graph, v, a)
            if (sweep.component[v] != sweep.component[graph->out[a]])
                arcs_push(&ends, sweep.component[v], sweep.component[graph->out[a]]);
    }
    sweep.dag = digraph_build(scale->scope, sweep.count, ends.at, ends.count / 2);
    scope_free(scale->scope, ends.at);
    return sweep;
}

/* A sum for each start: `digits[d]` holds binary digit d of them all. */
static void add_to_sums(uint64_t *digits, uint64_t starts, unsigned amount) {
    for (uint64_t carry = 0; amount > 0 || carry != 0; amount /= 2, digits++) {
        uint64_t added = amount % 2 ? starts : 0, before = *digits;
        *digits = before ^ added ^ carry;
        carry = (before & added) | (carry & (before ^ added));
    }
}

static void weigh_by_sweep(const Scale *scale, const Sweep *sweep, const int *starts, int count,
                           int *weights) {
    enum { DIGITS = 32 }; /* a node weighs at most 2 */
    uint64_t digits[DIGITS] = {0}, everyone = 0;
    int64_t shared = scale->base_weight;
    for (int i = 0; i < count; i++) {
        sweep->reached_by[sweep->component[starts[i]]] |= (uint64_t)1 << i;
        everyone |= (uint64_t)1 << i;
    }
    for (int c = 0; c < sweep->count; c++) {
        uint64_t reaching = sweep->reached_by[c];
        if (reaching == 0)
            continue;
        sweep->reached_by[c] = 0;
        FOR_OUT (sweep->dag, c, a)
            sweep->reached_by[sweep->dag->out[a]] |= reaching;
        if (reaching == everyone)
            shared += sweep->weight[c];
        else
            add_to_sums(digits, reaching, sweep->weight[c]);
    }
    for (int i = 0; i < count; i++) {
        int64_t weight = shared;
        for (int d = 0; d < DIGITS; d++)
            weight += (int64_t)(digits[d] >> i & 1) << d;
        weights[i] = (int)MIN(weight, INT_MAX);
    }
}

int *scale_weigh(Scale *scale, const int *starts, int count, int limit) {
    Scope *scope = scale->scope;
    int *weights = ints_filled(scope, count, INT_MAX);
    /* Searches go on while they cost less than sweeps would, the first of which is dear. */
    int64_t size = (int64_t)scale->graph->n + scale->graph->m, credit = 2 * size;
    Sweep sweep = {0};
    for (int done = 0; done < count && !scope_spend(scope, 1);) {
        if (credit > 0) {
            int64_t before = scope_work(scope);
            weights[done] = weigh_by_search(scale, starts[done], limit);
            credit += size / STARTS_PER_SWEEP - (scope_work(scope) - before);
            done++;
        } else {
            int batch = MIN(count - done, STARTS_PER_SWEEP);
            if (!sweep.dag)
                sweep = sweep_new(scale);
            weigh_by_sweep(scale, &sweep, starts + done, batch, weights + done);
            (void)scope_spend(scope, size);
            credit += size / SWEEPS_PER_SEARCH;
            done += batch;
        }
    }
    for (int i = 0; i < count; i++)
        weights[i] = weights[i] > limit ? INT_MAX : weights[i];
    return weights;
}
