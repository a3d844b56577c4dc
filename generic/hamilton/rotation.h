/* The heuristic for easy graphs. It finds cycles, and never proves that there is none. */
#pragma once

#include "hamilton/mesh.h"

/* Runs until it succeeds, the scope stops, or it has spent `patience` work without progress. */
Outcome rotation_solve(Scope *scope, const Mesh *mesh, uint64_t seed, int64_t patience, bool *tour);

/* Its first half: by edge, a cover by cycles that holds the forced edges, or NULL. */
const bool *rotation_cover(Scope *scope, const Mesh *mesh, uint64_t seed, int64_t patience);
