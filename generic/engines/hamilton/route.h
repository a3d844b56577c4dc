/* Hamiltonian cycles, paths and covers by a few paths in a digraph. */
#pragma once

#include "engines/hamilton/question.h"

/* Runs the portfolio until it has an answer or the scope stops. */
RouteAnswer route_solve(Scope *scope, const Route *route, const Settings *settings);
