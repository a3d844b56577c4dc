/*
 * Disjoint paths and cycles whose edges come and go, in O(log n) amortized time each. A path is a
 * splay tree that can be reversed (Sleator and Tarjan); a cycle is a path and a closing edge.
 */
#pragma once

#include "engines/hamilton/cycle/factor.h"

typedef struct Strands {
    Scope *scope;
    struct Bead *beads;
    int *stack;
    int cycles;
} Strands;

/* The cycles of a cover; of no use if the scope stops. O(n). */
Strands strands_build(Scope *scope, const Factor *factor);

/* u and v are ends of paths. */
void strands_link(Strands *strands, int u, int v);

/* u and v are neighbours. */
void strands_cut(Strands *strands, int u, int v);

/* For two different nodes. */
bool strands_together(Strands *strands, int u, int v);
