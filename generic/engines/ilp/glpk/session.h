/* GLPK made safe to call: stoppable, silent, held to the memory limit, and never aborting. */
#pragma once

#include "base/scope.h"

/*
 * Runs `body`, which may call GLPK, and then frees all that GLPK holds. So a failure may unwind
 * through GLPK's frames, and GLPK's own failures unwind like ours. The body is cut short, without
 * an error, if the scope has stopped when GLPK prints a message.
 */
void glpk_session(Scope *scope, ScopeBody *body, void *data);
