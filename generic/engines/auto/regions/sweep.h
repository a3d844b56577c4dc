/*
 * A bound for a large piece in time that grows with its size: regions are solved around the places
 * where the best solution falls short of the bound, in sweeps of ever larger regions.
 */
#pragma once

#include "engines/auto/relax/cutting.h"

typedef struct Sweeper Sweeper;

/* NULL if the piece is better solved at once. The cutter's program must not have been solved. */
Sweeper *sweeper_new(Cutter *cutter);

/* True once it is time to solve the whole program. After a stop, a later call goes on. */
bool sweep_regions(Scope *scope, Sweeper *sweeper, int threads);
