/* Branch and cut in GLPK, independent of the other engines. */
#pragma once

#include "model/instance.h"

Engine ilp_solve;
