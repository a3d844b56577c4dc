/*
 * In a tree, a node that is not picked hangs from its cheapest arc, so a pick costs what its arc
 * costs beyond that one. The matching's dual then carries over to the certificate.
 */
#include "engines/auto/acyclic.h"

#include "graph/weighted_matching.h"
#include "model/certificate.h"
#include "model/finishing.h"

/* To complete the matching that a stop leaves, and to write its dual. */
enum { PASSES_AFTER_ASSIGNMENT = 8 };

typedef struct CheapestArcs {
    int *tail;     /* by head; NONE if no arc enters it */
    int64_t *cost; /* 0 then */
} CheapestArcs;

static CheapestArcs cheapest_arcs_in(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    CheapestArcs in = {ints_filled(scope, graph->n, NONE), NEW_ZEROED(scope, int64_t, graph->n)};
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a];
            if (in.tail[v] == NONE || instance->costs->arc[a] < in.cost[v]) {
                in.tail[v] = u;
                in.cost[v] = instance->costs->arc[a];
            }
        }
    return in;
}

/* Those of `weights`, by node, that are not 0. Adds them to `sum`. */
static Terms nonzero_terms(Scope *scope, const int64_t *weights, int n, Wide *sum) {
    Terms terms = {0, NEW(scope, int, n), NEW(scope, int64_t, n)};
    for (int v = 0; v < n; v++)
        if (weights[v] != 0) {
            terms.items[terms.count] = v;
            terms.weights[terms.count++] = weights[v];
            *sum += weights[v];
        }
    return terms;
}

/* `tails` may be NULL. The bound is what the three kinds of inequality add up to. */
static void raise_by_duals(const Instance *instance, const int64_t *tails, const int64_t *heads,
                           int64_t leaves, Solution *best) {
    int n = instance->graph->n;
    Wide tail_sum = 0, head_sum = 0;
    Certificate *certificate = NEW_ZEROED(best->scope, Certificate, 1);
    certificate->has_rows = true;
    certificate->sum =
        (Combination){.divisor = 1,
                      .tails = nonzero_terms(best->scope, tails, tails ? n : 0, &tail_sum),
                      .heads = nonzero_terms(best->scope, heads, n, &head_sum),
                      .leaves = leaves};
    Wide bound = instance->paths ? (Wide)n * (instance->costs->leaf + leaves) - tail_sum : tail_sum;
    bound -= head_sum + (Wide)leaves * instance->costs->most_leaves;
    if (bound >= best->cost_bound)
        solution_raise_cost_bound(best, (int64_t)bound, certificate);
}

void bound_cost_by_heads(const Instance *instance, const Components *components, Solution *best) {
    Scope *scratch = scope_open(best->scope);
    CheapestArcs in = cheapest_arcs_in(scratch, instance);
    int64_t *heads = in.cost;
    for (int v = 0; v < instance->graph->n; v++) {
        int64_t gain = (instance->paths ? instance->costs->leaf : 0) - in.cost[v];
        bool may_start = instance->paths || components->is_source[components->of[v]];
        heads[v] = in.tail[v] == NONE || (may_start && gain < 0) ? 0 : gain;
    }
    raise_by_duals(instance, NULL, heads, 0, best);
    scope_close(scratch);
}

static WeightedMatching cheapest_picks(Scope *scope, const Settings *settings,
                                       const Instance *instance, const int64_t *cost,
                                       const int *parent) {
    const Digraph *graph = instance->graph;
    Scope *limited = scope_open_keeping(scope, PASSES_AFTER_ASSIGNMENT * pass_seconds(graph));
    if (instance->costs->most_leaves >= graph->n)
        return cheapest_matching(limited, settings, graph, cost, instance->costs->leaf);
    Matching maximum = matching_empty(scope, graph->n);
    for (int v = 0; v < graph->n; v++)
        if (parent[v] != NONE && maximum.head_of[parent[v]] == NONE)
            matching_add(&maximum, parent[v], v);
    if (!matching_maximize(limited, graph, &maximum) || scope_stopped(limited))
        return (WeightedMatching){0};
    WeightedMatching picks = cheapest_maximum_matching(limited, settings, graph, cost, &maximum);
    if (picks.matching.size < maximum.size)
        (void)matching_maximize(scope, graph, &picks.matching);
    return picks;
}

static const int64_t *costs_beyond(Scope *scope, const Instance *instance, const int64_t *least) {
    int64_t *extra = NEW(scope, int64_t, instance->graph->m);
    for (int a = 0; a < instance->graph->m; a++)
        extra[a] = instance->costs->arc[a] - least[instance->graph->out[a]];
    return extra;
}

void dag_solve_costs(Scope *scope, const Instance *instance, const Settings *settings,
                     Solution *best) {
    scope_stage(scope, "assignment");
    bool is_tree = !instance->paths;
    CheapestArcs in = is_tree ? cheapest_arcs_in(scope, instance) : (CheapestArcs){0};
    const int64_t *cost = is_tree ? costs_beyond(scope, instance, in.cost) : instance->costs->arc;
    WeightedMatching picks = cheapest_picks(scope, settings, instance, cost, best->parent);
    if (!picks.tails)
        return;
    int *parent = picks.matching.tail_of;
    for (int v = 0; is_tree && v < instance->graph->n; v++) {
        parent[v] = parent[v] == NONE ? in.tail[v] : parent[v];
        picks.tails[v] = picks.reward - picks.tails[v];
        picks.heads[v] -= in.cost[v];
    }
    solution_offer_cheaper(scope, instance, best, parent);
    raise_by_duals(instance, picks.tails, picks.heads, picks.reward - instance->costs->leaf, best);
}
