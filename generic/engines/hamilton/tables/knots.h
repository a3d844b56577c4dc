/*
 * Knots: gadgets with a wide border and still only a few rows, because most ways through them
 * close a short cycle. Eliminating nodes one by one cuts across them, so they are sought first.
 */
#pragma once

#include "engines/hamilton/tables/mosaic.h"

/* For a new mosaic. Gives up soon where there are none. May settle the mosaic's outcome. */
void find_knots(Mosaic *mosaic, uint64_t seed);
