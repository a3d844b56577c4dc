/* The columns with which a dense program starts. Both are NULL, for all, if it is not dense. */
#pragma once

#include "engines/auto/relax/relaxation.h"
#include "engines/auto/start/duals.h"

bool *admit_some(Scope *scope, const Columns *columns, const Digraph *graph, const Start *start,
                 const int *parent, uint64_t seed);

/* Those that are `preferred`, and the best few at each node. */
bool *admit_cheapest(Scope *scope, const Columns *columns, const Digraph *graph,
                     const bool *preferred);
