#include "engines/hamilton/tables/pairings.h"

#include "engines/hamilton/tables/partition.h"

enum { MAX_WIDTH = 24, MAX_ROWS = 1 << 21, MAX_TRIES = 64, TRY_PER_EDGE = 100 };

/* A bag of k nodes has at most (2 + √2)^k rows after the rank reduction. */
static const double GROWTH = 3.42;

Decomposition *pairings_decompose(Scope *scope, const Ugraph *graph, int64_t work, uint64_t seed) {
    if (graph->m > (int64_t)MAX_WIDTH * graph->n)
        return NULL;
    IntList ends = {.scope = scope};
    for (int e = 0; e < graph->m; e++)
        arcs_push(&ends, graph->edges[e].ends[0], graph->edges[e].ends[1]);
    if (scope_stopped(scope))
        return NULL;
    const Digraph *digraph = digraph_build(scope, graph->n, ends.at, graph->m);
    int tries = (int)MIN(1 + work / TRY_PER_EDGE / (graph->m + 1), MAX_TRIES);
    return decompose_best(scope, digraph, MAX_WIDTH, tries, GROWTH, seed);
}

double pairings_expected_work(const Decomposition *decomposition) {
    return 4 * decomposition_cost(decomposition, GROWTH) + 1e4 * decomposition->count;
}

/* The nodes, sorted by the last bag that holds them. */
static const int *elimination_order(Scope *scope, const Decomposition *decomposition, int n) {
    const Groups *bags = &decomposition->bags;
    int *last_bag = NEW(scope, int, n);
    for (int bag = 0; bag < decomposition->count; bag++)
        for (int i = bags->start[bag]; i < bags->start[bag + 1]; i++)
            last_bag[bags->items[i]] = bag;
    return group_by(scope, last_bag, n, decomposition->count).items;
}

Outcome pairings_solve(Scope *scope, const Ugraph *graph, const Decomposition *decomposition,
                       const Settings *settings, bool *tour) {
    const int *order = elimination_order(scope, decomposition, graph->n);
    Partition partition = partition_new(scope, graph, settings);
    for (int i = 0; i < graph->n && partition.outcome == OUTCOME_UNKNOWN; i++)
        if (scope_spend(scope, 1) ||
            (partition.degrees[order[i]].subgraphs > 0 &&
             !partition_eliminate(&partition, order[i], MAX_ROWS, MAX_ROWS)))
            break;
    return partition_read(&partition, tour);
}
