/* The rank reduction for pairings: of the rows with the same k path ends, 2^(k/2 - 1) suffice. */
#pragma once

#include "engines/dp/table.h"

typedef struct Representer Representer;

Representer *representer_new(Scope *scope);

/*
 * The keys are rows of `width` codes. Drops rows so that whatever completes a dropped row to a
 * Hamiltonian cycle also completes one that is kept.
 */
void represent_rows(Representer *representer, Table *table, int width);
