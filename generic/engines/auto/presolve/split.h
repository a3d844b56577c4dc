/* Splitting a reduced instance into pieces. */
#pragma once

#include "engines/auto/presolve/piece.h"
#include "engines/auto/presolve/reduce.h"

/*
 * Arcs interact only through a common tail, a common head or a cycle. So a node that is on no cycle
 * can be a tail in one piece and a head in another.
 */
typedef struct Split {
    int count;
    Piece *pieces; /* those where the solution falls short of the matching, smallest first */
    int *of_tail, *of_head; /* by node: one of those pieces, or NONE */
} Split;

/* Without `apart`, makes a single piece. */
Split split_instance(Scope *scope, const Reduction *reduction, const int *picked_by,
                     const int *parent, bool apart);

/* Writes the pieces' solutions into the solution of the whole. */
void split_collect(const Split *split, int *parent);
