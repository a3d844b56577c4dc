/*
 * SAT with lazy cuts. The solver finds a cover by cycles; exchanges try to merge them; and each
 * cycle gives the clause that some chosen edge leaves its nodes.
 */
#pragma once

#include "engines/hamilton/tables/mosaic.h"

typedef struct SatSearch SatSearch;

/* Lives in the mosaic's scope. NULL if that stops. */
SatSearch *sat_start(Mosaic *mosaic, uint64_t seed);

/* Searches until `turn` stops. A later call goes on with all that was learnt. */
Outcome sat_continue(SatSearch *search, Scope *turn, bool *tour);
