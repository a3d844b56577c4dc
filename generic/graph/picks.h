/* Picks and scores in an instance whose nodes have their roles. */
#pragma once

#include "graph/matching.h"
#include "model/instance.h"

static inline bool may_be_root(const Instance *instance, int v) {
    return instance->entered[v] || instance->group[v] != NONE;
}

int count_picks(Scope *scope, const Instance *instance, const int *parent);

/* The arcs that leave scoring nodes, which alone can be picked. */
const Digraph *pickable_arcs(Scope *scope, const Instance *instance);

/* The picks of a solution, as a matching: each scoring node with its first child. */
Matching picks_of_forest(Scope *scope, const Instance *instance, const int *parent);
