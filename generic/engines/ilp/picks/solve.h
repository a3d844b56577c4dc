/* The fewest leaves or paths, by branch and cut in GLPK. It uses no other engine. */
#pragma once

#include "model/instance.h"

/* For an instance without rules and costs. */
Engine ilp_solve;
