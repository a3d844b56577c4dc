/* Local search: the ends of paths wander through the graph until they meet. */
#pragma once

#include "base/random.h"
#include "graph/picks.h"

typedef struct Walker Walker;

/* Starts from a valid solution, in O(n + m). It never runs once `scope` has stopped. */
Walker *walker_new(Scope *scope, const Instance *instance, const int *parent, Random *random);

/*
 * Goes on until the score is `goal`, `turn` stops, or `patience` passes over the graph in a row
 * bring nothing. Writes the best solution so far to `parent`, in O(n + m), and returns its score.
 */
int walker_run(Scope *turn, Walker *walker, int *parent, int goal, int patience);

/* Both at once, on `parent` in place. */
int walk_leaves(Scope *scope, const Instance *instance, int *parent, int goal, int patience,
                Random *random);
