/* Minimal forests, and the vertex cover that one gives. Both take near-linear time. */
#pragma once

#include "model/instance.h"

/*
 * Applies 1-changes to the solution `parent` until none removes a leaf, and returns their number.
 * The roots stay, except in a path cover, where a leaf may adopt one. A stop leaves a solution.
 */
int make_minimal(Scope *scope, const Instance *instance, int *parent);

/* The internal nodes of a minimal forest, and the leaves that are only children. */
bool *cover_of_minimal(Scope *scope, const int *parent, int n);

/*
 * The same without needless nodes. NULL if the scope has stopped, for then make_minimal may not
 * have finished.
 */
bool *small_cover(Scope *scope, const Digraph *graph, const int *minimal);

int count_marked(const bool *marked, int n);
