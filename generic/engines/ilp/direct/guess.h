/* Candidates for a solution. They may break the model's rows, so the caller tests each. */
#pragma once

#include "base/random.h"
#include "engines/ilp/direct/formulation.h"

/*
 * Writes an integer point that follows `point` where it can. With `random`, a local search comes
 * after the rounding. False if the scope stopped first.
 */
bool guess_solution(Scope *scope, const Formulation *form, const double *point, Random *random,
                    double *guess);
