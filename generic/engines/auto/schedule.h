/* The order of the techniques on one piece. */
#pragma once

#include "base/random.h"
#include "engines/auto/presolve/piece.h"

/* What a thread does on a piece. Several threads can share the duties. */
enum { DUTY_RELAX = 1, DUTY_IMPROVE = 2, DUTY_REFUTE = 4, DUTY_HAMILTON = 8 };

/* Works until the piece is settled or the scope stops. Its regions get `threads` threads. */
void piece_solve(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                 unsigned duties, int threads);

/* Local search alone, until it stalls. */
void piece_search(Scope *scope, Piece *piece, const Settings *settings, Random *random);
