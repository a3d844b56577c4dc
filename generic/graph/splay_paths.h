/*
 * Disjoint paths and cycles whose edges come and go, in O(log n) amortized time each. A path is a
 * splay tree that can be reversed (Sleator and Tarjan); a cycle is a path and a closing edge.
 * An edge may be one-way, and each path knows in which directions it can be run.
 */
#pragma once

#include "model/digraph.h"

/* The directions in which an edge or a path can be run, seen from one of its ends. */
typedef enum Ways { WAYS_NONE, WAYS_OUT, WAYS_IN, WAYS_BOTH } Ways;

static inline Ways ways_reversed(Ways ways) {
    return (ways & WAYS_OUT) << 1 | ways >> 1;
}

/* The two sides of a node agree with those of its path only after paths_find. */
typedef struct PathNode {
    int next[2]; /* the neighbours, or NONE */
    int end[2];  /* of the whole path, and only after paths_find */
    int child[2], parent;
    uint8_t edge_ways[2], ways; /* of the edges to `next` and in the subtree, seen from side 0 */
    bool flipped;               /* the children are yet to be reversed */
} PathNode;

typedef struct SplayPaths {
    Scope *scope; /* is charged for the work */
    PathNode *nodes;
    int edges, cycles;
    bool has_one_way;
} SplayPaths;

/* Each node is a path of its own. O(n). */
SplayPaths paths_new(Scope *scope, int n);

/* u and v are ends, and not neighbours. `ways` is seen from u. */
void paths_link(SplayPaths *paths, int u, int v, Ways ways);

/* u and v are neighbours. Returns the ways of their edge, seen from u. */
Ways paths_cut(SplayPaths *paths, int u, int v);

/* The result, for the functions below too, holds until the next call. */
const PathNode *paths_find(SplayPaths *paths, int v);

/* For two different nodes. */
bool paths_together(SplayPaths *paths, int u, int v);

static inline bool paths_is_end(const SplayPaths *paths, int v) {
    return paths->nodes[v].next[0] == NONE || paths->nodes[v].next[1] == NONE;
}

static inline bool paths_on_cycle(const PathNode *found) {
    return found->parent != NONE;
}

/* For ways that are seen from side 0. */
static inline Ways ways_toward(Ways ways, int side) {
    return side ? ways : ways_reversed(ways);
}

/* The ways of the part of a path that begins with the neighbour on one side. */
static inline Ways paths_ways_beyond(const SplayPaths *paths, const PathNode *found, int side) {
    return ways_toward(paths->nodes[found->child[side]].ways, side);
}

/* The ways from a node to the end on one side, or round its cycle. */
static inline Ways paths_ways(const SplayPaths *paths, const PathNode *found, int side) {
    Ways ways = paths_on_cycle(found)
                    ? found->ways
                    : found->edge_ways[side] & paths->nodes[found->child[side]].ways;
    return ways_toward(ways, side);
}

/* For going along a path, at a constant cost for each node. Start it as {NONE, end}. */
typedef struct PathCursor {
    int previous, node;
} PathCursor;

static inline PathCursor paths_advance(const SplayPaths *paths, PathCursor at) {
    const int *next = paths->nodes[at.node].next;
    return (PathCursor){at.node, next[next[0] == at.previous]};
}
