/* The short cycles that a cover by cycles could hold. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

typedef struct Subtours {
    int count;
    Groups nodes;   /* by cycle */
    Groups through; /* by node: its cycles */
} Subtours;

/*
 * Cycles with up to four edges that are not forced, which take the forced edge of each node they
 * visit. Nodes of high degree are left out, and the list ends at a few cycles for each node.
 */
Subtours list_subtours(Scope *scope, const Ugraph *graph);
