/*
 * A few automorphisms of a coloured graph, by colour refinement without backtracking. It may miss
 * some, but unlike igraph's search it counts its work and its memory, and takes no global lock.
 */
#pragma once

#include "model/digraph.h"

enum { MAX_AUTOMORPHISMS = 4 };

typedef struct Automorphisms {
    int count;
    int *image[MAX_AUTOMORPHISMS]; /* by moved node */
} Automorphisms;

/*
 * How they permute the first `moved` nodes, whose colours no other node has. None is the identity
 * or the inverse of another. Colours are hashed, so a result is very likely right, but not surely.
 */
Automorphisms find_automorphisms(Scope *scope, const Digraph *graph, const int *colour, int moved);
