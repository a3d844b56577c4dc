/*
 * The relaxation's duals say where a solution loses against the bound. Mending rounds the values,
 * and solves ever larger windows anew around just those places.
 */
#pragma once

#include "engines/auto/exact/cutting.h"

typedef struct Mender {
    bool from_values; /* else from the best solution, which needs no solved program */
    int *parent, score;
    double window_arcs; /* 0 before the rounding */
    IntList places;     /* still to visit at this size */
    int score_before;   /* the visits at this size */
    int ease;           /* of these, the ones solved to the end less the others */
} Mender;

Mender mender_new(Scope *scope, const Piece *piece, bool from_values);

/* Until the piece is settled or the scope stops. A later call goes on. No column may be fixed. */
void mend(Scope *scope, Mender *mender, Cutter *cutter);
