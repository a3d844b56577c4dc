/* The heuristic for easy graphs. It finds cycles, and never proves that there is none. */
#pragma once

#include "engines/hamilton/cycle/factor.h"

/* Runs until it succeeds, the scope stops, or it has spent `patience` work without progress. */
Outcome rotation_solve(Scope *scope, const Ugraph *graph, uint64_t seed, int64_t patience,
                       bool *tour);

/*
 * Its first half: a factor that holds the forced edges, and is a cover by cycles if one was found.
 * False if there is not even such a factor, or the scope stopped too early for it.
 */
bool rotation_cover(Scope *scope, const Ugraph *graph, uint64_t seed, int64_t patience,
                    Factor *factor);
