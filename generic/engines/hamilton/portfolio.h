/* The whole portfolio: reductions to a fixed point, and then the members on what is left. */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

/* Runs until it has an answer or the scope stops. `method` gets the member that settled it. */
Outcome portfolio_solve(Scope *scope, const Mesh *mesh, const Settings *settings, bool *tour,
                        const char **method);
