/* Two ways to say that a root reaches each node of the solution along the solution's arcs. */
#pragma once

#include "engines/ilp/direct/formulation.h"

/*
 * For a set S and a node v in it: the arcs into S and the roots in S number at least 1 if v is
 * taken. Adds such rows that `point` clearly violates. An integer point with none has them all,
 * unless the scope has stopped.
 */
void separate_reach(Scope *scope, const Formulation *form, const double *point, Model *cuts);

/* Adds a flow that starts at the roots, keeps to the solution's arcs, and leaves 1 at each node. */
void add_reach_flow(Formulation *form);
