/* Strengthening a broken cut. */
#pragma once

#include "engines/auto/cuts/separate.h"
#include "graph/flow.h"

typedef struct Widener {
    const Point *point;
    const double *spare; /* by node: what its picks and its being a root leave of 1 */
    int *position;       /* by node: in `ball` */
    IntList ball;
    Network network;
} Widener;

Widener widener_new(Scope *scope, const Point *point, const double *spare);

/*
 * Appends to `wide` a set around `nodes` whose cut is broken as much, and which can be entered at
 * fewer nodes. Such a cut rules out all ways to fill its inside at once. False if there is none
 * near.
 */
bool widen_cut(Scope *scope, Widener *widener, const int *nodes, int count, IntList *wide);
