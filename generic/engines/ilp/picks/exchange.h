/* Improving a rounded forest, which the relaxation alone rarely gets quite right. */
#pragma once

#include "base/random.h"
#include "engines/ilp/picks/picks.h"

/* A random walk over the solutions, which never adds a leaf. */
void exchange_arcs(Scope *scope, const Picks *form, Random *random, int *parent);
