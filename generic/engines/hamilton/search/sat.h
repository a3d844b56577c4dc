/*
 * SAT with lazy cuts. The solver finds a cover by cycles; exchanges try to merge them; and each
 * cycle gives the clause that some chosen edge leaves its nodes.
 */
#pragma once

#include "engines/hamilton/tables/partition.h"

typedef struct LazySat LazySat;

/* Lives in the partition's scope. NULL if that stops. */
LazySat *sat_start(Partition *partition, uint64_t seed);

/* Searches until `turn` stops. A later call goes on with all that was learnt. */
Outcome sat_continue(LazySat *search, Scope *turn, bool *tour);
