/* Instances with costs or required arcs: the way from the problems to the engines. */
#pragma once

#include "problems/tree/branching.h"

typedef enum Goal {
    GOAL_LEAVES,   /* the fewest */
    GOAL_CHEAPEST, /* the least cost among the solutions with the fewest leaves */
    GOAL_LEAF_COST /* the least cost, where a leaf has a price */
} Goal;

/* An inner scope for the fewest leaves, which leaves some time for what comes after. */
Scope *first_phase(Scope *scope);

/* Refuses a method that knows no costs. */
void require_cost_method(Scope *scope, Method method);

/*
 * Lowers the cost of `best`, a valid solution within `most_leaves`, and bounds it. A tree instance
 * must have no rules here. The solution is checked on the instance.
 */
void lower_cost(Scope *scope, const Instance *instance, Method method, const Settings *settings,
                Solution *best);

/* As solve_branching, or for paths. The instance has costs unless the goal is GOAL_LEAVES. */
Branching solve_for_goal(Scope *scope, const Instance *instance, bool forest, Goal goal,
                         Method method, const Settings *settings);
