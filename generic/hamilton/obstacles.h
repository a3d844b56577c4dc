/* The simple reasons why a digraph has no Hamiltonian path or cycle, in near-linear time. */
#pragma once

#include "check/tour.h"
#include "hamilton/route.h"

typedef struct Blockage {
    Obstacle obstacle;
    IntList witness; /* empty if none was found */
    int count;       /* the parts that a separator leaves, or the successors of a bottleneck */
} Blockage;

/* For a route of one path, or a cycle. */
Blockage find_blockage(Scope *scope, const Route *route, const Settings *settings);
