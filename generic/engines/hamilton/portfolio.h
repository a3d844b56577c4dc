/* The whole portfolio: reductions to a fixed point, and then the algorithms on what is left. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

/* Runs until it has an answer or the scope stops. `method` gets the algorithm that settled it. */
Outcome portfolio_solve(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                        const char **method);
