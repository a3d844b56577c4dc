/* The engines that start from a matching. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"

/* One maximum matching, which is exact on an acyclic graph. */
void dag_solve(Scope *scope, const Instance *instance, Solution *best);

/* With `exact`, goes on until `best` is settled; otherwise ends after the local search. */
void search_solve(Scope *scope, const Instance *instance, const Components *components,
                  const Settings *settings, bool exact, Solution *best);
