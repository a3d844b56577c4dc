/* A complete search that branches on edges and lets forcing do the rest. Memory is O(n + m). */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

Outcome backtrack_solve(Scope *scope, const Mesh *mesh, uint64_t seed, bool *tour);
