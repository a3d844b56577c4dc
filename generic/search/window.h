/* Re-solving a neighbourhood of a piece while the rest of its solution stays. */
#pragma once

#include "base/random.h"
#include "search/piece.h"

typedef void PieceSolver(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/*
 * Lets `solver` choose anew the parents of the nodes near `centre`, which have about `arcs` arcs
 * into them. Improves the solution `parent` in place, and returns the gain. `is_best` tells whether
 * the window has no more to give.
 */
int resolve_window(Scope *scope, const Core *core, int *parent, int centre, int arcs,
                   PieceSolver *solver, const Settings *settings, Random *random, bool *is_best);
