/* A complete search that branches on edges and lets forcing do the rest. Memory is O(n + m). */
#pragma once

#include "hamilton/mesh.h"

Outcome backtrack_solve(Scope *scope, const Mesh *mesh, uint64_t seed, bool *tour);
