/*
 * The rows that keep every node reachable. Let S be a set of nodes with no fixed root, and B those
 * of them that an arc enters from outside (for a path cover, all of them). Either a node of B is a
 * root or has its parent outside, or a root lies in the rest of S:
 *
 *     picks from S into B  -  roots in S but not in B  <=  |B| - 1
 */
#pragma once

#include "engines/ilp/formulation.h"

/* The sum of the picks and the negated root variables that are listed is at most `limit`. */
typedef void CutSink(void *data, const IntList *variables, int limit);

/*
 * Reports rows for disjoint sets that `point` clearly violates, and returns their number. An
 * integer point with none is a solution, unless the scope has stopped.
 */
int separate(Scope *scope, const Formulation *form, const double *point, CutSink *sink, void *data);
