/* Finding the sets of nodes that a choice of picks leaves short of a way in. */
#pragma once

#include "graph/picks.h"

/* Values from 0 to 1: for each arc that it is picked, and for each node that it is a root. */
typedef struct Point {
    const Instance *instance;
    double *arc, *root;
} Point;

/* `count` sets, each within a strong component. None means that every cut nearly holds. */
Groups find_broken_cuts(Scope *scope, const Point *point, int *count);
