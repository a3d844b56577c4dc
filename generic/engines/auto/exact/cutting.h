/* The relaxation of a piece at work: rounds of cuts, and solutions made from its values. */
#pragma once

#include "engines/auto/presolve/piece.h"
#include "engines/auto/relax/dual_bound.h"

typedef struct Cutter {
    Piece *piece;
    const Settings *settings;
    Random *random;
    Relaxation relaxation;
    int *parent;
    int64_t solution_work; /* spent on making solutions, which gets a share of the rest */
    int64_t started;
    double last_value; /* the bound when a solve last ended or was stopped */
    double lowest;     /* the bound when it last made progress */
    int idle_rounds;
    bool is_started;
    bool is_wandering; /* a whole turn has neither ended the solve nor moved its bound */
} Cutter;

/* Proves the bound of its start. */
Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random);

/* Hands the relaxation's bound to the piece, with its proof. No variable may be fixed. */
void prove_bound(Scope *scope, Cutter *cutter);

/* Adds rows that the values of a solved program break, and returns how many. */
int separate_rows(Scope *scope, Relaxation *relaxation, const Settings *settings, bool gomory);

/*
 * Adds rows, and proves the bound that they reach. True once it has stalled for `patience` rounds;
 * after a stop, a later call goes on. No variable may be fixed.
 */
bool cut_rounds(Scope *scope, Cutter *cutter, int patience);

/* Lets the local search improve `parent`, and offers the result. */
void offer_improved(Scope *scope, Piece *piece, const Settings *settings, int *parent, int patience,
                    Random *random);

/* Whether making solutions, with one more walk, would take at most 1/`share` of the work. */
bool can_afford_walk(const Scope *scope, const Cutter *cutter, int share);

/* Rounds the program's values, lets the local search go on from there, and offers the result. */
void offer_rounded(Scope *scope, Cutter *cutter, int patience);
