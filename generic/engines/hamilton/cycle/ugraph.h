/* The one question of this folder: a Hamiltonian cycle of an undirected graph with forced edges. */
#pragma once

#include "model/instance.h"

typedef struct Edge {
    int ends[2];
    bool forced;
} Edge;

typedef LIST_OF(Edge) EdgeList;

typedef struct Link {
    int node, edge;
} Link;

/* A simple graph of three or more nodes. Node v has links[start[v]] up to links[start[v + 1]]. */
typedef struct Ugraph {
    int n, m;
    const Edge *edges;
    int *start;
    Link *links;
} Ugraph;

#define FOR_LINKS(graph, v, link)                                                                  \
    for (const Link *link = (graph)->links + (graph)->start[v];                                    \
         link < (graph)->links + (graph)->start[(v) + 1]; link++)

/* Keeps the list's memory. O(n + m). */
Ugraph ugraph_build(Scope *scope, int n, const EdgeList *edges);

/* The edge's number, or NONE. Counts its work, which is the smaller degree. */
int ugraph_find_edge(Scope *scope, const Ugraph *graph, int u, int v);

static inline int ugraph_degree(const Ugraph *graph, int v) {
    return graph->start[v + 1] - graph->start[v];
}
