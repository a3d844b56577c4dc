/* What is left of the search for a longest path once the easy parts of the graph are gone. */
#pragma once

#include "model/instance.h"

/* A path's two ends. As a node's side: where the path comes in, and where it goes out. */
enum { START, END };

/*
 * Find a path of one arc or more with the most arcs and prizes. A prize stands for the longest way
 * to or from a node through the parts that are gone.
 */
typedef struct PrizedGraph {
    const Digraph *graph;
    int *prize[2];  /* by end and node; NONE if the path may not have that end there */
    bool symmetric; /* every arc has its opposite */
} PrizedGraph;

typedef struct BestPath {
    IntList nodes;     /* empty while the best path lies in the parts that are gone */
    int length, bound; /* with the prizes */
} BestPath;

/* Copies a path, whose ends must have prizes, if it is longer. */
void offer_path(const PrizedGraph *prized, BestPath *best, const IntList *nodes);

/* Records that no path that is longer than the best is longer than this. */
void lower_path_bound(BestPath *best, int64_t bound);

void reverse_path(IntList *nodes);
