/* Places for the nodes of a picture. */
#pragma once

#include "model/digraph.h"

/* Time and memory grow with the square of the number of nodes. */
enum { MAX_LAYOUT_NODES = 5000 };

typedef struct Spring {
    int one, other;
    double length;
} Spring;

typedef struct Point {
    double x, y;
} Point;

/*
 * Lays out a connected graph so that distances follow those along the springs, no two nodes are
 * much closer than 1, and the drawing is not much wider than it is high.
 */
Point *layout_springs(Scope *scope, int n, const Spring *springs, int count);
