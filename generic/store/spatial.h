/* Random graphs that are like meshes and maps. Nodes are named 0, 1, ... */
#pragma once

#include "base/random.h"
#include "store/graph.h"

/*
 * The triangles of a torus, each joined to the three that it shares a side with. They come from a
 * grid, at least 3 by 3, whose cells are each cut along one of their diagonals. O(n).
 */
Graph *graph_of_surface(Scope *scope, int rows, int columns, Random *random);

/* Points in a square, each joined to its `degree` < n nearest. Expected O(m log degree). */
Graph *graph_of_nearest(Scope *scope, int n, int degree, bool directed, Random *random);
