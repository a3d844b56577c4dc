/* Hiding the latency of memory in passes over a queue of nodes. */
#pragma once

#include "base/digraph.h"

/* Fetches for the nodes further on in `queue`: their rows, and their successors' items of
 * `by_node`, if any. */
static inline void prefetch_rows(const Digraph *graph, const int *queue, int count,
                                 const int *by_node) {
    enum {
        ITEMS_AHEAD = 4,
        ROW_AHEAD = 10,
        START_AHEAD = 20,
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
