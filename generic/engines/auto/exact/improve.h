/* The search for better solutions of a piece: walks and windows in turn. */
#pragma once

#include "base/random.h"
#include "engines/auto/presolve/piece.h"

typedef struct Improver {
    Piece *piece;
    const Settings *settings;
    Random *random;
    int *parent, score; /* kept while as good as the best, since moves on a plateau count too */
    double window_arcs;
} Improver;

Improver improver_new(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/* One walk, until `patience` passes in a row bring nothing. */
void improve_by_walk(Scope *scope, Improver *improver, int patience);

/* Until the piece is settled or the scope stops. */
void improve(Scope *scope, Improver *improver);
