/* From the values of the variables back to a tree, paths, walks or chains. */
#pragma once

#include "engines/ilp/direct/formulation.h"

/* `point` is a solution. Fills in all but the bounds. */
IlpAnswer decode_solution(Scope *scope, const Formulation *form, const double *point);
