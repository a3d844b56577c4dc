/* A complete search that branches on edges and lets forcing do the rest. Memory is O(n + m). */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

Outcome backtrack_solve(Scope *scope, const Ugraph *graph, uint64_t seed, bool *tour);
