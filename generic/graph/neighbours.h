/* An undirected graph that changes: each node's neighbours are a small hash set of their own. */
#pragma once

#include "model/digraph.h"

typedef struct NeighbourSet {
    int start, mask, degree; /* its cells are start to start + mask */
} NeighbourSet;

typedef struct Neighbours {
    NeighbourSet *of;
    IntList cells; /* a neighbour, or NONE */
} Neighbours;

/* The graph that underlies `graph`. Incomplete if the scope stops. */
Neighbours neighbours_build(Scope *scope, const Digraph *graph);

/* The cell of v's set, counted from its start, where u is or would be. */
static inline int neighbours_probe(const Neighbours *neighbours, int v, int u) {
    const NeighbourSet *set = &neighbours->of[v];
    const int *cells = neighbours->cells.at + set->start;
    int cell = (int)(((uint64_t)u * 0x9E3779B97F4A7C15U) >> 33) & set->mask;
    while (cells[cell] != u && cells[cell] != NONE)
        cell = (cell + 1) & set->mask;
    return cell;
}

static inline bool neighbours_has(const Neighbours *neighbours, int v, int u) {
    return neighbours->cells.at[neighbours->of[v].start + neighbours_probe(neighbours, v, u)] == u;
}

/* These change v's set alone, in constant expected time. u must be absent, or present. */
void neighbours_add(Neighbours *neighbours, int v, int u);
void neighbours_remove(Neighbours *neighbours, int v, int u);

/* Appends v's neighbours to `list`. O(degree). */
void neighbours_list(const Neighbours *neighbours, int v, IntList *list);
