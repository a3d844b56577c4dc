/* An instance on some of another's nodes, which has the same most internal nodes. */
#pragma once

#include "model/instance.h"

typedef struct Part {
    Instance instance;
    IntList nodes; /* node i of the part is nodes.at[i] of the whole */
} Part;

/* `nodes` must hold any fixed root. O(n + m), as are those below. */
Part part_of(Scope *scope, const Instance *whole, IntList nodes);

/* The first `count` nodes of a search that keeps neighbours close; fewer if the scope stops. */
IntList nodes_by_closeness(Scope *scope, const Digraph *graph, int count);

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
PartSearch part_enter(Scope *scope, const Digraph *whole, const Part *part,
                      const Settings *settings, const Solution *best);

/* Lifts what was found into `best`, and closes the search's scope. */
void part_leave(Scope *scope, const Digraph *whole, const Part *part, PartSearch *search,
                Solution *best);
