/* Solving a subinstance that has the same most internal nodes as the whole. */
#pragma once

#include "model/subinstance.h"

/*
 * Extends a forest on `nodes`, given in `parent` by the numbers of `graph`, to all that they
 * reach; each other node becomes a root. No node loses a child.
 */
void lift_forest(Scope *scope, const Digraph *graph, IntList nodes, int *parent);

/* What an engine needs to work on a part, where each node that is left out stands for a leaf. */
typedef struct PartSearch {
    Scope *scope;
    Settings settings;
    Solution best; /* its forest is not set until the engine finds a better one */
} PartSearch;

/* `best` must not be settled, and its bound must count the nodes that are left out. */
PartSearch part_enter(Scope *scope, const Digraph *whole, const Subinstance *part,
                      const Settings *settings, const Solution *best);

/* Lifts what was found into `best`, and closes the search's scope. */
void part_leave(Scope *scope, const Digraph *whole, const Subinstance *part, PartSearch *search,
                Solution *best);
