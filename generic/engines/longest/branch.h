/* Branch and cut for a longest path. */
#pragma once

#include "engines/longest/proof.h"

typedef struct PathBrancher PathBrancher;

/* `path`, which may be empty, is where the program starts. */
PathBrancher *brancher_new(Scope *scope, const PrizedGraph *prized, const Settings *settings,
                           const IntList *path, BestPath *best);

/* Searches until `turn` stops. The next call starts a new tree, with the cuts and bounds so far. */
void brancher_run(PathBrancher *brancher, Scope *turn);

/* The arcs that the program used when the turn ended; NULL if it was far from solved. */
Digraph *brancher_support(Scope *scope, const PathBrancher *brancher);

/* With `certify`, and after the last turn: the proof of the bound, or NULL if it has none. */
Certificate *brancher_certificate(PathBrancher *brancher);
