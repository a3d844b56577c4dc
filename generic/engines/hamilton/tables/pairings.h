/* The dynamic program over degrees and pairings, for thin graphs. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"
#include "graph/treedecomp.h"

/* The cheapest decomposition found in about `work` steps; NULL if the graph is too wide. */
Decomposition *pairings_decompose(Scope *scope, const Ugraph *graph, int64_t work, uint64_t seed);

/* A guess: tables are sparse, and how sparse differs a hundredfold between graphs. */
double pairings_expected_work(const Decomposition *decomposition);

/* Complete. Takes 2^O(width) steps for each node. */
Outcome pairings_solve(Scope *scope, const Ugraph *graph, const Decomposition *decomposition,
                       const Settings *settings, bool *tour);
