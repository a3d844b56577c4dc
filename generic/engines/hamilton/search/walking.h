/* The local search for path covers, as a heuristic for cycles. It never proves that there is none.
 */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

/* Runs until it succeeds, the scope stops, or `patience` passes over the graph bring nothing. */
Outcome walking_solve(Scope *scope, const Ugraph *graph, uint64_t seed, int patience, bool *tour);
