/*
 * Picks that some best forest makes. Each comes with one node whose inequality pays for it, so what
 * is left is a relaxation whatever the rules do, and its proof extends to the whole.
 */
#pragma once

#include "engines/auto/presolve/crowns.h"
#include "graph/components.h"
#include "graph/picks.h"

typedef struct Reduction {
    Instance instance; /* on the same nodes; every arc between two components has an entered head */
    Components components; /* of the instance */
    int *fallback;         /* the trail: the parent of a node that has none in the instance */
    IntList tails, heads;  /* the nodes that pay; the picks score one for each */
    LatePicks late_picks;
} Reduction;

typedef struct Rules {
    bool forced;
    bool crowns; /* only where every node is entered */
} Rules;

/* Without any rule, only marks the nodes that are entered. Takes over the arrays of `instance`. */
Reduction reduce(Scope *scope, Instance instance, Rules rules);

/* From a solution of the reduced instance to one of the instance as it was. */
int *reduction_lift(Scope *scope, const Reduction *reduction, const int *parent);
