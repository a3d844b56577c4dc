/* A route as a cycle of an undirected graph. */
#pragma once

#include "engines/hamilton/question.h"

/* Builds the graph, runs the portfolio on it, and reads the paths off its cycle. */
RouteAnswer solve_through_hubs(Scope *scope, const Route *route, const Settings *settings);
