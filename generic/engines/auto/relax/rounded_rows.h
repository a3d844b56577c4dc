/* Chvátal-Gomory cuts: sums of rows with small denominators, rounded down in exact integers. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* Needs a solved program. Adds rows that its values break, and returns how many. */
int separate_rounded_rows(Scope *scope, Relaxation *relaxation);
