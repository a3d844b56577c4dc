/* A first solution of an instance. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"

/* Any valid solution, in O(n + m), with the bound that each tree has a leaf. */
Solution first_solution(Scope *scope, const Instance *instance, const Components *components);

/* The same for a path cover, with a weaker bound that needs no components. */
Solution first_paths(Scope *scope, const Digraph *graph);
