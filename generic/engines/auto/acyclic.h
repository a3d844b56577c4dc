/* Costs on an acyclic graph, where any picks extend to a solution: an assignment problem. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"

/* For any graph: each node takes the cheapest way in that it has. O(n + m). */
void bound_cost_by_heads(const Instance *instance, const Components *components, Solution *best);

/* Exact if `most_leaves` is no limit, or if it is the least possible and a leaf costs nothing. */
void dag_solve_costs(Scope *scope, const Instance *instance, const Settings *settings,
                     Solution *best);
