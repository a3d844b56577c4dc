/* An instance as the search sees it, at any stage of pruning, reducing and splitting. */
#pragma once

#include "graph/matching.h"

/*
 * Give each node a parent, without a cycle, so that as many scoring nodes as possible have a
 * child. An entered node can do without a parent, as it is reached from outside the core. So can
 * one node of each group, its root. A group lies in one strong component that nothing enters.
 */
typedef struct Core {
    const Digraph *graph;
    bool *scores, *entered;
    int *group; /* NONE for most nodes */
    int group_count;
} Core;

static inline bool core_may_start(const Core *core, int v) {
    return core->entered[v] || core->group[v] != NONE;
}

int core_score(Scope *scope, const Core *core, const int *parent);

/* The arcs that leave scoring nodes, which alone can be picked. */
const Digraph *core_open_arcs(Scope *scope, const Core *core);

/* The picks of a solution, as a matching: each scoring node with its first child. */
Matching core_picks(Scope *scope, const Core *core, const int *parent);
