/* Finding the cuts that the relaxation's values break. */
#pragma once

#include "search/relaxation.h"

/* Adds broken cuts, at fractional values too, and returns how many. None means that all nearly hold. */
int separate_cuts(Scope *scope, Relaxation *relaxation);
