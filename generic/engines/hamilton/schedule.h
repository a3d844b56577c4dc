/* Which member runs when, and for how long. `method` gets the one that settles the mesh. */
#pragma once

#include "engines/hamilton/cycle/mesh.h"

/* The members that answer easy questions at once, for near-linear work. */
Outcome schedule_glance(Scope *scope, const Mesh *mesh, const Settings *settings, bool *tour,
                        const char **method);

/* All members in ever longer turns, on the settings' threads, until one wins or the scope stops. */
Outcome schedule_search(Scope *scope, const Mesh *mesh, const Settings *settings, bool *tour,
                        const char **method);
