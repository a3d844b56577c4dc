/*
 * The model of a question. Variable a counts how often the solution takes arc a of `graph`. A root
 * is also the first node of a path or walk, and a leaf the last. The model alone allows cycles that
 * no root reaches: reach.h rules them out.
 */
#pragma once

#include "engines/ilp/ilp.h"
#include "engines/ilp/model.h"

typedef struct Formulation {
    const IlpQuestion *question;
    const Digraph *graph; /* the question's, but for a spanning tree each edge in both directions */
    Model model;
    int *root, *leaf; /* the variables of each node, or NONE */
    int *taken;       /* likewise, with NONE if the node must be in the solution */
    int anchor;       /* for a cycle or a spanning tree, the node from which it is read; or NONE */
} Formulation;

/* With the variables of the arcs alone. */
Formulation formulation_new(Scope *scope, const IlpQuestion *question);

/* With all variables and rows, and no objective. Of no use if the scope stops. */
Formulation formulate(Scope *scope, const IlpQuestion *question);

/* Adds the rows for the arcs that are forced or forbidden. */
void add_rules(Formulation *form);

/* The objective is `price` for each thing that the problem counts, and perhaps the arcs' weights.
 */
void set_objective(Formulation *form, int64_t price, bool with_weights);

/* Adds the row that allows so many leaves or paths. */
void limit_leaves(Formulation *form, int most);

/* For an edge with two arcs, that of the cheaper. */
int64_t weight_of(const Formulation *form, int tail, int head);

/* These problems' objective is the count with its sign turned. */
static inline bool maximizes(const IlpQuestion *question) {
    return question->problem == ILP_OUTTREE || question->problem == ILP_LONGEST_PATH;
}

static inline bool repeats_nodes(const IlpQuestion *question) {
    return question->problem == ILP_WALKS || question->problem == ILP_CHAINS ||
           question->problem == ILP_ARC_WALKS;
}

static inline bool is_tree(const IlpQuestion *question) {
    return question->problem == ILP_BRANCHING || question->problem == ILP_OUTTREE ||
           question->problem == ILP_SPANTREE;
}

static inline double value_at(const double *point, int variable, double otherwise) {
    return variable == NONE ? otherwise : point[variable];
}
