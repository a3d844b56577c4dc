/* The variables of an instance, and the inequalities that a certificate may take for granted. */
#pragma once

#include "check/proof/inequality.h"
#include "check/usable.h"

/*
 * The variables are numbered: first the arcs, then for each node that it is a root, then for each
 * node that it is a leaf, then with `one_path` that it is visited, then one for each step to
 * define. One that is not usable is 0.
 */
typedef struct Axioms {
    const Checker *checker;
    const Instance *instance;
    bool whole_trees; /* an arc's variable says that it is in the tree, not that it is picked */
    bool one_path; /* the axioms are those of path_axioms.c; a root is its start, a leaf its end */
    bool undirected; /* with `one_path`: two opposite arcs have the variable of the first */
    int64_t first_root, first_leaf, first_visit, first_defined, variable_count;
    bool *usable;
    int *source;    /* as in label_source_components */
    Groups sources; /* the nodes of each source component */
    int *arc_into;  /* by position in the graph's `in`: the number of that arc */
    bool *in_set;   /* by node, while a cut is stated */
} Axioms;

Axioms axioms_new(const Checker *checker, const Instance *instance, const Certificate *certificate);

/* Adds all parts of the combination but its earlier rows. */
void add_axioms(const Axioms *axioms, Sum *sum, const Combination *combination);

void add_cut(const Axioms *axioms, Sum *sum, const Terms *nodes);

/* Adds the terms to the left side. */
void add_variables(const Axioms *axioms, Sum *sum, const VariableTerms *terms);

/* Adds that each variable lies between 0 and 1. */
void add_bounds(const Axioms *axioms, Sum *sum, const VariableTerms *bounds);

/* Sets or clears `in_set` for the nodes of a cut. */
void mark_cut(const Axioms *axioms, const Terms *nodes, bool mark);
int64_t arc_variable(const Axioms *axioms, int tail, int arc);

/* The ith of `weights`, or 1 without them. Only an equation can have a negative weight. */
int64_t checked_weight(const Checker *checker, const int64_t *weights, int i, bool is_equation);

/* The objective is a constant, less the sum of each variable times its gain. */
Wide objective_constant(const Axioms *axioms);
Wide objective_gain(const Axioms *axioms, int64_t variable);

/* The axioms of one path among the marked nodes, with `steps` variables still to be defined. */
Axioms path_axioms_new(const Checker *checker, int from, int to, const bool *between, int steps);

/* In place of add_axioms and add_cut. */
void add_path_axioms(const Axioms *axioms, Sum *sum, const Combination *combination);
void add_path_cut(const Axioms *axioms, Sum *sum, const Terms *nodes);
