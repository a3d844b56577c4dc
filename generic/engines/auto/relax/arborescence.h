/* The cheapest spanning forest where an arc costs what its tail does (Edmonds, as by Tarjan). */
#pragma once

#include "model/instance.h"

typedef struct HeapArc {
    int left, right;
    int64_t cost, pending; /* `pending` is still to be added to it and to all below it */
} HeapArc;

/*
 * The sets are the nodes, then one for the outside, then the cycles in the order of their
 * contraction. An arc is a place in the graph's `in`, or m + v for the way into v from outside.
 */
typedef struct Arborescence {
    const Instance *instance;
    int set_count;
    int *around, *size; /* by set: NONE or the cycle that took it in, and how many nodes it has */
    int *entering;      /* by set: its cheapest arc */
    int64_t *dual;      /* by set: what that arc cost beyond the duals of the sets inside */
    int *children;      /* by node, in the forest */
    int group_roots;
    int64_t work;
    HeapArc *arcs;
    int *head, *heap, *leader, *search, *path;
} Arborescence;

/* For an instance whose nodes have their roles. */
Arborescence arborescence_new(Scope *scope, const Instance *instance);

/*
 * In O(m log n). `cost` is by tail. A root costs nothing if it is entered, and `root_cost` in a
 * group, which may then get several.
 */
void arborescence_find(Scope *scope, Arborescence *tree, const int64_t *cost, int64_t root_cost);
