/* A route as a cycle of a mesh. */
#pragma once

#include "engines/hamilton/route.h"

/* Builds the mesh, runs the portfolio on it, and reads the paths off its cycle. */
RouteAnswer solve_through_hubs(Scope *scope, const Route *route, const Settings *settings);
