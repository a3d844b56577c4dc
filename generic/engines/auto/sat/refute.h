/* Closing the gap that a relaxation leaves, by SAT. */
#pragma once

#include "base/random.h"
#include "engines/auto/presolve/piece.h"

typedef struct Refuter Refuter;

/* `proof` may have no cases. Lives in `scope`. */
Refuter *refute_start(Scope *scope, Piece *piece, const Proof *proof, Random *random);

/* Works until the piece is settled or `turn` stops. A later call goes on from there. */
void refute_continue(Refuter *refuter, Scope *turn);

/* What its losses and cores say of the score so far. */
int64_t refute_limit(const Refuter *refuter);
