/* Improving a rounded forest, which the relaxation alone rarely gets quite right. */
#pragma once

#include "base/random.h"
#include "engines/ilp/formulation.h"

/* A random walk of about `effort` steps over the solutions, which never adds a leaf. */
void exchange_arcs(Scope *scope, const Formulation *form, Random *random, int64_t effort,
                   int *parent);
