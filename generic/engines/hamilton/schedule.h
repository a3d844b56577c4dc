/* Which algorithm runs when, and for how long. `method` gets the one that settles the graph. */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

/* The algorithms that answer easy questions at once, for near-linear work. */
Outcome schedule_first_try(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                           const char **method);

/* All algorithms in ever longer turns, on all threads, until one wins or the scope stops. */
Outcome schedule_search(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                        const char **method);
