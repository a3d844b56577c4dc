/* A bound for graphs whose arcs mostly have their opposites. */
#pragma once

#include "model/digraph.h"

/*
 * The most picks among the arcs of `open`, or INFINITY where the bound is not worth its cost.
 * `dual` gets each node's, as a tail and as a head; an edge has what its ends leave of 1. It starts
 * from `picked_by`, a matching of `open` without opposite arcs.
 */
double flow_bound(Scope *scope, const Digraph *open, const int *picked_by, double *dual);
