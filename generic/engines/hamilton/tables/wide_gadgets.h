/*
 * Gadgets with a wide boundary and still only a few rows, because most ways through them
 * close a short cycle. Eliminating nodes one by one cuts across them, so they are sought first.
 */
#pragma once

#include "engines/hamilton/tables/partition.h"

/* For a new partition. Gives up soon where there are none. May settle the partition's outcome. */
void find_wide_gadgets(Partition *partition, uint64_t seed);
