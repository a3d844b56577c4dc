/* Out-branchings, out-forests and path covers: the way from any problem to the engines. */
#pragma once

#include "graph/components.h"
#include "model/instance.h"
#include "problems/request/options.h"

/* METHOD_DAG refuses a cycle, here and in the functions below. */
void require_method_applies(Scope *scope, const Digraph *graph, const Components *components,
                            Method method);

/* Solves an instance and checks the solution on its graph. */
Solution solve_instance(Scope *scope, const Instance *instance, Method method,
                        const Settings *settings);

/* The same, for a caller that has the graph's components. */
Solution solve_instance_with(Scope *scope, const Instance *instance, const Components *components,
                             Method method, const Settings *settings);

typedef struct Branching {
    const char *absent; /* NULL, or why there is none */
    IntList sources;    /* if absent: a node of each source component */
    Solution solution;  /* otherwise */
} Branching;

/* Without a solution, and with `absent` only if there is none. */
Branching missing_branching(Scope *scope, const Digraph *graph, const Components *components,
                            int root, bool forest);

/* The fewest leaves of an out-branching, or with `forest` of one tree for each source component. */
Branching solve_branching(Scope *scope, const Digraph *graph, int root, bool forest, Method method,
                          const Settings *settings);

/* Tails and heads in turn. */
IntList forest_arcs(Scope *scope, const int *parent, int n);
/* Cuts a forest into as many paths as it has leaves; `count` gets that number. */
Groups forest_paths(Scope *scope, const int *parent, int n, int *count);
