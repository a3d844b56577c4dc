/* The fixed-parameter algorithm and the dynamic program, as engines. */
#pragma once

#include "model/instance.h"

Engine fpt_solve;
Engine dp_solve;

/* dp_solve if a decomposition of at most this width is found quickly. False, cheaply, if not. */
bool dp_solve_if_thin(Scope *scope, const Instance *instance, const Settings *settings,
                      int max_width, Solution *best);
