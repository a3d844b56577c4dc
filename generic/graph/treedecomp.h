/* Tree decompositions of the undirected graph that underlies a digraph. */
#pragma once

#include "model/digraph.h"

/*
 * One tree of `count` bags, also for a disconnected graph; the empty graph has none and width -1.
 * A bag's parent has a higher number, and the last bag has the parent NONE. A bag's nodes are in
 * no particular order.
 */
typedef struct Decomposition {
    int count, width;
    Groups bags;
    int *parent;
} Decomposition;

/* A graph of width w has fewer than w edges for each node. */
static inline bool is_too_dense(const Digraph *graph, int max_width) {
    return graph->m > 2 * (int64_t)max_width * graph->n;
}

typedef enum EliminationRule { ELIMINATE_MIN_DEGREE, ELIMINATE_MIN_FILL } EliminationRule;

/*
 * Eliminates the nodes greedily. Seed 0 breaks ties by node number, and any other at random.
 * NULL if the scope stops, or once the width is sure to pass `max_width`.
 * O(m + n w^2 + n w log n) for width w by min-degree; min-fill also lists the triangles.
 */
Decomposition *decompose_greedily(Scope *scope, const Digraph *graph, EliminationRule rule,
                                  int max_width, uint64_t seed);

/*
 * The narrowest of min-degree and up to `tries` runs of min-fill, for a dynamic program that takes
 * about growth^size steps on a bag. It stops trying when that would cost more than the program.
 * NULL if none is within `max_width`; a graph that is far wider costs part of one min-degree run.
 */
Decomposition *decompose_best(Scope *scope, const Digraph *graph, int max_width, int tries,
                              double growth, uint64_t seed);

/* The vertex cover as the centre, and around it one bag for each other node. O(n |cover|). */
Decomposition *decompose_star(Scope *scope, int n, const bool *in_cover);

/* The sum of growth^size over the bags. */
double decomposition_cost(const Decomposition *decomposition, double growth);
