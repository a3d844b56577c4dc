/* Hiding the latency of memory in passes over a large graph. */
#pragma once

#include "model/digraph.h"

/* GCC takes a function of prefetches to have no effect, and drops the calls to it. */
#define PREFETCHER static inline __attribute__((always_inline)) void

enum { FEWEST_NODES_TO_PREFETCH = 1 << 16 };

/* Where degrees are even, as on a long line, a row's place can be guessed while it is looked up. */
PREFETCHER prefetch_likely_row(const Digraph *graph, int v) {
    if (graph->n >= FEWEST_NODES_TO_PREFETCH)
        __builtin_prefetch(&graph->out[(int)(v * ((double)graph->m / graph->n))]);
}

/* For the nodes further on in `queue`: their rows, and any items `by_node` of successors. */
PREFETCHER prefetch_rows(const Digraph *graph, const int *queue, int count, const int *by_node) {
    enum { ITEMS_AHEAD = 8, ROW_AHEAD = 20, START_AHEAD = 40, MOST_ITEMS = 16 };
    if (graph->n < FEWEST_NODES_TO_PREFETCH)
        return;
    if (count <= START_AHEAD) {
        prefetch_likely_row(graph, queue[0]);
        return;
    }
    __builtin_prefetch(&graph->out_start[queue[START_AHEAD]]);
    __builtin_prefetch(&graph->out[graph->out_start[queue[ROW_AHEAD]]]);
    int first = graph->out_start[queue[ITEMS_AHEAD]],
        end = graph->out_start[queue[ITEMS_AHEAD] + 1];
    for (int a = first; by_node && a < MIN(end, first + MOST_ITEMS); a++)
        __builtin_prefetch(&by_node[graph->out[a]]);
}

/* For the nodes further on in `nodes`: the first two steps of set_find. */
PREFETCHER prefetch_leaders(const int *leader, const int *nodes, int count) {
    enum { FIRST_AHEAD = 32, SECOND_AHEAD = 16 };
    if (count <= FIRST_AHEAD)
        return;
    __builtin_prefetch(&leader[nodes[FIRST_AHEAD]]);
    __builtin_prefetch(&leader[leader[nodes[SECOND_AHEAD]]]);
}
