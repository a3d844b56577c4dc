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
typedef struct Mesh {
    int n, m;
    const Edge *edges;
    int *start;
    Link *links;
} Mesh;

#define FOR_LINKS(mesh, v, link)                                                                   \
    for (const Link *link = (mesh)->links + (mesh)->start[v];                                      \
         link < (mesh)->links + (mesh)->start[(v) + 1]; link++)

/* Keeps the list's memory. O(n + m). */
Mesh mesh_build(Scope *scope, int n, const EdgeList *edges);

/* The edge's number, or NONE. Counts its work, which is the smaller degree. */
int mesh_find_edge(Scope *scope, const Mesh *mesh, int u, int v);

static inline int mesh_degree(const Mesh *mesh, int v) {
    return mesh->start[v + 1] - mesh->start[v];
}
