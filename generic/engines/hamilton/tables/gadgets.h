/* Parts behind small separators, replaced by short tables of the ways through them. */
#pragma once

#include "engines/hamilton/tables/partition.h"

enum { MAX_GADGET_ROWS = 64 };

/*
 * Eliminates nodes, the narrowest separators first, as long as some table stays within `max_rows`.
 * That may settle the partition's outcome.
 */
void find_gadgets(Partition *partition, int max_rows);
