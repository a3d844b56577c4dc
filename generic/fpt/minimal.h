/* Minimal forests, and the vertex cover that one gives. Both take near-linear time. */
#pragma once

#include "base/instance.h"

/*
 * Applies 1-changes to the solution `parent` until none removes a leaf, and returns their number.
 * The roots stay, except in a path cover, where a leaf may adopt one.
 */
int make_minimal(Scope *scope, const Instance *instance, int *parent);

/* The internal nodes of a minimal forest, and the leaves that are only children. */
bool *cover_of_minimal(Scope *scope, const int *parent, int n);

/* Drops nodes whose neighbours are all in the cover, those of low degree first. */
void prune_cover(Scope *scope, const Digraph *graph, bool *in_cover);
