/* Where the simplex method starts: the best bound found without it, and values near that. */
#pragma once

#include "engines/auto/relax/relaxation.h"

/* A relaxation whose `bound` is set, found with the help of the solution `parent`. */
Relaxation start_relaxation(Scope *scope, const Instance *instance, const int *parent,
                            const Settings *settings, Random *random);
