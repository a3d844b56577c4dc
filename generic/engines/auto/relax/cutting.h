/* The relaxation of a piece at work: rounds of cuts, and solutions made from its values. */
#pragma once

#include "engines/auto/relax/relaxation.h"

typedef struct Cutter {
    Piece *piece;
    const Settings *settings;
    Random *random;
    Relaxation relaxation;

    int *parent;
    int64_t solution_work; /* spent on making solutions, which gets a share of the rest */
    int64_t started;
    double lowest; /* the bound when it last made progress */
    int idle_rounds, last_cuts;
} Cutter;

Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/*
 * Adds rows, and proves the bound that they reach. True once it has stalled for `patience` rounds;
 * after a stop, a later call goes on. No column may be fixed.
 */
bool cut_rounds(Scope *scope, Cutter *cutter, int patience, bool rounding);

/* Rounds the program's values, lets the local search go on from there, and offers the result. */
void offer_rounded(Scope *scope, Cutter *cutter, int patience);
