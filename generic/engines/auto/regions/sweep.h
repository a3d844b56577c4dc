/*
 * A bound for a large piece in time that grows with its size: regions are solved around the places
 * where the best solution falls short of the bound, in sweeps of ever larger regions.
 */
#pragma once

#include "engines/auto/exact/cutting.h"

typedef struct Sweeper Sweeper;

/* True for a large graph in which, as on a map, most of a neighbourhood is away from its border. */
bool has_regions(Scope *scope, const Digraph *graph);

/* The cutter's program must not have been solved. */
Sweeper *sweeper_new(Cutter *cutter);

/* True once it is time to solve the whole program. After a stop, a later call goes on. */
bool sweep_regions(Scope *scope, Sweeper *sweeper, int threads);

/* One more sweep, from the duals of the whole program. No variable may be fixed. */
void sweep_again(Scope *scope, Cutter *cutter, int size, int patience, int threads);
