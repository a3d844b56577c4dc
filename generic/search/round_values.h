/* From the values of a relaxation to a solution. */
#pragma once

#include "search/relaxation.h"

/* Fills `parent` with a solution that follows `values`, by column. It has their score if they are
 * whole and break no cut. */
void round_values(Scope *scope, const Relaxation *relaxation, const double *values, int *parent);
