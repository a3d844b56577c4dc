/*
 * With a price on each node's pick, the best forest is a cheapest arborescence, which keeps to all
 * cuts at once. Moving the prices brings its bound near to the relaxation's, also where the simplex
 * method would wander for minutes (as Held and Karp do for tours).
 */
#pragma once

#include "engines/auto/presolve/piece.h"

typedef struct Lagrangian Lagrangian;

/* For a piece without costs. */
Lagrangian *lagrangian_new(Scope *scope, Piece *piece);

/*
 * Lowers the piece's limit until `turn` stops; a later call goes on. A proof comes with the limit
 * unless its cuts are too large, and then the limit is dropped if it `needs_proof`.
 */
void lagrangian_run(Scope *turn, Lagrangian *lagrangian, bool needs_proof);
