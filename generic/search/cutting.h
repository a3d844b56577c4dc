/* The relaxation of a piece at work: rounds of cuts, and solutions made from its values. */
#pragma once

#include "search/relaxation.h"

typedef struct Cutter {
    Piece *piece;
    const Settings *settings;
    Random *random;
    Relaxation relaxation;
    double *values; /* by column */
    int *parent;
    int64_t solution_work; /* spent on making solutions, which gets a share of the rest */
    int64_t started;
} Cutter;

Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/* Adds rows until the bound stalls for `patience` rounds, and proves what it reaches. No column may be fixed. */
void cut_rounds(Scope *scope, Cutter *cutter, int patience);

/* Rounds the program's values, lets the local search go on from there, and offers the result. */
void offer_rounded(Scope *scope, Cutter *cutter, int patience);
