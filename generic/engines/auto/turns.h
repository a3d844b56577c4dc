/* Each technique on one piece, as a turn that a later one takes up where it stopped. */
#pragma once

#include "engines/auto/exact/branch.h"
#include "engines/auto/exact/mend.h"
#include "engines/auto/regions/sweep.h"
#include "engines/auto/relax/lagrange.h"
#include "engines/auto/sat/refute.h"
#include "engines/local/walk.h"

typedef struct Solver {
    Scope *scope;
    Piece *piece;
    const Settings *settings;
    Random *random;
    int threads;

    Scope *walker_scope;
    Walker *walker;
    int *parent, walker_score;

    Cutter cutter;
    Sweeper *sweeper; /* NULL once the whole program is being solved */
    bool has_regions, cuts_have_stalled;
    int region_size, region_patience;
    Lagrangian *lagrangian;
    Mender of_best, of_values;
    Tree *tree;
    Scope *refuter_scope;
    Refuter *refuter;
    const Proof *refuted; /* whose losses it has */
    int hamilton_bound;
    bool may_be_thin;
} Solver;

Solver solver_new(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                  int threads);

/* Works until `turn` stops. False if it is not the time for this technique. */
typedef bool TakeTurn(Scope *turn, Solver *solver);

TakeTurn turn_of_search, turn_of_cuts, turn_of_prices, turn_of_regions, turn_of_windows,
    turn_of_mending, turn_of_hamilton, turn_of_dive, turn_of_dp, turn_of_branching, turn_of_sat;

/*
 * Runs the Hamiltonian portfolio from `bound` on, and returns the bound that it reaches. That has
 * no certificate, so `best` gets it only if none is asked for.
 */
int ask_hamilton(Scope *scope, const Instance *instance, const Settings *settings, Solution *best,
                 int bound);
