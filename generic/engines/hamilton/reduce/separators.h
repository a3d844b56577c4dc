/* Cut nodes, and cuts of two edges, from one depth-first search. Near-linear time. */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

typedef struct MeshPart {
    Mesh mesh;
    const int *origin; /* by edge: its number in the whole mesh, or NONE for a stand-in */
} MeshPart;

/*
 * A Hamiltonian cycle uses both edges of each cut of two, and between them it is a path through
 * either side. So each part, with a forced stand-in for the rest, is a question of its own. The
 * answer is their cycles, and all the edges that are in no part.
 */
typedef struct MeshParts {
    bool impossible; /* the mesh is disconnected or has a cut node */
    int count;       /* 0 if it does not split, or the scope stopped */
    MeshPart *at;    /* the smallest first */
} MeshParts;

MeshParts split_mesh(Scope *scope, const Mesh *mesh);
