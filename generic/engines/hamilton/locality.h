/* A graph's nodes numbered anew, so that neighbours get close numbers. */
#pragma once

#include "model/digraph.h"

/* This suits the cache, and makes a greedy sweep leave few gaps. */
typedef struct Renumbering {
    const Digraph *graph; /* NULL if the scope stopped */
    int *old_of, *new_of;
} Renumbering;

/* In breadth-first order from a node of least degree. O(n + m). */
Renumbering renumber_nearby(Scope *scope, const Digraph *graph);
