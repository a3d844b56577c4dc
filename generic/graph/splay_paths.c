/*
 * The closing edge of a cycle is kept by its two ends, but is in no subtree. It is never the only
 * one-way edge, so the ways of the tree are those of the cycle.
 */
#include "graph/splay_paths.h"

enum { CYCLE = -2 }; /* the parent of a cycle's root; that of a path's root is NONE */
enum { WORK_PER_CALL = 4, WORK_PER_ROTATION = 6 };

static inline void swap_sides(int *pair) {
    int first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

static inline void reverse(const SplayPaths *paths, PathNode *node) {
    swap_sides(node->next);
    swap_sides(node->end);
    swap_sides(node->child);
    node->flipped ^= true;
    if (paths->has_one_way) {
        Ways first = node->edge_ways[0];
        node->edge_ways[0] = ways_reversed(node->edge_ways[1]);
        node->edge_ways[1] = ways_reversed(first);
        node->ways = ways_reversed(node->ways);
    }
}

static inline void push_flip(const SplayPaths *paths, PathNode *node) {
    if (!node->flipped)
        return;
    node->flipped = false;
    reverse(paths, &paths->nodes[node->child[0]]);
    reverse(paths, &paths->nodes[node->child[1]]);
}

static inline void update_ways(const SplayPaths *paths, PathNode *node) {
    if (!paths->has_one_way)
        return;
    Ways ways = WAYS_BOTH;
    for (int side = 0; side < 2; side++)
        ways &= paths->nodes[node->child[side]].ways &
                (node->child[side] == NONE ? WAYS_BOTH : node->edge_ways[side]);
    node->ways = ways;
}

static inline void attach(PathNode *nodes, int parent, int side, int child) {
    nodes[parent].child[side] = child;
    nodes[child].parent = parent;
}

/* Lifts v over `parent`, whose child on `side` it is or replaces. */
static inline void rotate(const SplayPaths *paths, int v, int parent, int side) {
    PathNode *nodes = paths->nodes;
    attach(nodes, parent, side, nodes[v].child[!side]);
    attach(nodes, v, !side, parent);
    update_ways(paths, &nodes[parent]);
}

const PathNode *paths_find(SplayPaths *paths, int v) {
    PathNode *nodes = paths->nodes, *node = &nodes[v];
    int top = v, above = node->parent, work = WORK_PER_CALL;
    for (; above >= 0; work += 2 * WORK_PER_ROTATION) {
        int parent = above, grandparent = nodes[parent].parent;
        nodes[parent].child[nodes[parent].child[1] == top] = v;
        if (grandparent >= 0)
            push_flip(paths, &nodes[grandparent]);
        push_flip(paths, &nodes[parent]);
        push_flip(paths, node);
        int side = nodes[parent].child[1] == v;
        top = grandparent >= 0 ? grandparent : parent;
        above = nodes[top].parent;
        if (grandparent < 0) {
            rotate(paths, v, parent, side);
        } else if (nodes[grandparent].child[side] == parent) {
            rotate(paths, parent, grandparent, side);
            rotate(paths, v, parent, side);
        } else {
            rotate(paths, v, parent, side);
            rotate(paths, v, grandparent, !side);
        }
    }
    node->parent = above;
    node->end[0] = nodes[top].end[0];
    node->end[1] = nodes[top].end[1];
    push_flip(paths, node);
    update_ways(paths, node);
    paths->scope->worker->work += work;
    return node;
}

SplayPaths paths_new(Scope *scope, int n) {
    /* One more node stands for NONE, which saves a test at each access to a child. */
    PathNode *nodes = NEW(scope, PathNode, (size_t)n + 1) + 1;
    for (int v = NONE; v < n; v++)
        nodes[v] = (PathNode){{NONE, NONE},           {v, v},    {NONE, NONE}, NONE,
                              {WAYS_BOTH, WAYS_BOTH}, WAYS_BOTH, false};
    return (SplayPaths){.scope = scope, .nodes = nodes};
}

bool paths_together(SplayPaths *paths, int u, int v) {
    int end = paths_find(paths, u)->end[0];
    return paths_find(paths, v)->end[0] == end;
}

/* Makes the end v the root of its tree, and the last node on `side`. */
static PathNode *face(SplayPaths *paths, int v, int side) {
    PathNode *node = &paths->nodes[v];
    if (paths_find(paths, v)->child[side] != NONE) {
        reverse(paths, node);
        push_flip(paths, node);
    }
    return node;
}

/* Joins the trees of two ends, and gives them the edge. */
static void concatenate(SplayPaths *paths, int u, int v, Ways ways) {
    PathNode *left = face(paths, u, 1), *right = face(paths, v, 0);
    left->next[1] = v;
    right->next[0] = u;
    left->edge_ways[1] = right->edge_ways[0] = ways;
    right->end[0] = left->end[0];
    attach(paths->nodes, v, 0, u);
    update_ways(paths, right);
}

static void close_cycle(SplayPaths *paths, int u, int v, Ways ways) {
    PathNode *last = face(paths, u, 1);
    last->next[1] = v;
    last->edge_ways[1] = ways;
    PathNode *first = face(paths, v, 0);
    first->next[0] = u;
    first->edge_ways[0] = ways;
    first->parent = CYCLE;
    paths->cycles++;
}

void paths_link(SplayPaths *paths, int u, int v, Ways ways) {
    const PathNode *found = paths_find(paths, u);
    paths->has_one_way |= ways != WAYS_BOTH;
    if (found->end[0] != v && found->end[1] != v) {
        concatenate(paths, u, v, ways);
    } else if (ways == WAYS_BOTH || found->ways != WAYS_BOTH) {
        close_cycle(paths, u, v, ways);
    } else {
        int inner = found->next[found->next[0] == NONE];
        paths_cut(paths, u, inner);
        concatenate(paths, u, v, ways);
        close_cycle(paths, u, inner, WAYS_BOTH);
        paths->edges++;
    }
    paths->edges++;
}

/* Takes from `node` the edge to v, and returns its ways. */
static Ways forget_edge(PathNode *node, int v) {
    int side = node->next[1] == v;
    Ways ways = ways_toward(node->edge_ways[side], side);
    node->next[side] = NONE;
    node->edge_ways[side] = WAYS_BOTH;
    return ways;
}

Ways paths_cut(SplayPaths *paths, int u, int v) {
    PathNode *nodes = paths->nodes, *node = &nodes[u];
    bool was_cycle = paths_on_cycle(paths_find(paths, u));
    int side = node->next[1] == v, part = node->child[side];
    int first = node->end[0], last = node->end[1];
    Ways ways = forget_edge(node, v);
    forget_edge(&nodes[v], u);
    paths->edges--;
    paths->cycles -= was_cycle;
    node->parent = NONE;
    if (part == NONE)
        return ways;
    nodes[part].parent = node->child[side] = NONE;
    nodes[part].end[side] = node->end[side];
    nodes[part].end[!side] = v;
    node->end[side] = u;
    update_ways(paths, node);
    if (was_cycle) {
        forget_edge(&nodes[last], first);
        concatenate(paths, first, last, forget_edge(&nodes[first], last));
    }
    return ways;
}
