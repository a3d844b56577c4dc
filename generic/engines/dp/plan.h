/* A tree decomposition as a program for a machine with a stack of tables. */
#pragma once

#include "graph/treedecomp.h"

typedef enum StepKind {
    STEP_START,  /* push the table of the empty partial solution */
    STEP_EDGE,   /* offer the arcs between `node` and `other` to the top table */
    STEP_FORGET, /* `node` has had all its edges; its slot is free again */
    STEP_JOIN    /* replace the two top tables by their combinations */
} StepKind;

typedef struct Step {
    StepKind kind;
    int node, other;
} Step;

/*
 * A node keeps one slot, from 0 to the width, in all its bags, so states are never permuted. There
 * is no step to introduce a node: a slot that no edge has touched must look like a free one. Each
 * pair of adjacent nodes has one STEP_EDGE, in the run that ends with the STEP_FORGET of its
 * `node`. In the end one table is left, with every slot free.
 */
typedef struct Plan {
    LIST_OF(Step) steps;
    int *slot;
    int slot_count;
    int depth; /* the most tables on the stack, at most 2 + log2(bags) */
} Plan;

/* For any decomposition of `graph`, in time linear in both. Incomplete if the scope stops. */
Plan plan_build(Scope *scope, const Digraph *graph, const Decomposition *decomposition);
