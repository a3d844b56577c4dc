/* Hiding the latency of memory in passes over a queue of nodes. */
#pragma once

#include "base/digraph.h"

/* GCC takes a function of prefetches to have no effect, and drops the calls to it. */
#define PREFETCHER static inline __attribute__((always_inline)) void

/* For the nodes further on in `queue`: their rows, and any items `by_node` of successors. */
PREFETCHER prefetch_rows(const Digraph *graph, const int *queue, int count, const int *by_node) {
    enum {
        ITEMS_AHEAD = 8,
        ROW_AHEAD = 20,
        START_AHEAD = 40,
        MOST_ITEMS = 16,
        FEWEST_NODES = 1 << 16
    };
    if (count <= START_AHEAD || graph->n < FEWEST_NODES)
        return;
    __builtin_prefetch(&graph->out_start[queue[START_AHEAD]]);
    __builtin_prefetch(&graph->out[graph->out_start[queue[ROW_AHEAD]]]);
    int first = graph->out_start[queue[ITEMS_AHEAD]],
        end = graph->out_start[queue[ITEMS_AHEAD] + 1];
    for (int a = first; by_node && a < MIN(end, first + MOST_ITEMS); a++)
        __builtin_prefetch(&by_node[graph->out[a]]);
}
