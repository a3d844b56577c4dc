/* Where the simplex method starts: the best bound found without it, and values near that. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* A relaxation whose `bound` is set, and that prefers the solution `parent`. It is not solved. */
Relaxation start_relaxation(Scope *scope, const Instance *instance, const int *parent,
                            const Settings *settings, Random *random);

/* Lets the first solve go on from the weights of `bound`. */
void start_from_bound(Relaxation *relaxation);
