/* A proof of a lower bound on the leaves or the cost. doc/certificates.md gives its meaning. */
#pragma once

#include "model/instance.h"

enum { CERTIFICATE_VERSION = 2 };

/* Nodes or rows with a whole weight each. Without `weights`, each weighs 1. */
typedef struct Terms {
    int count;
    int *items;
    int64_t *weights;
} Terms;

/*
 * Variables with a whole weight each. A variable is 0 or 1, and is named by two nodes: (u, v) is an
 * arc, (NONE, v) says that v is a root, and (u, NONE) that u is a leaf. An arc's variable says that
 * it is picked; but for trees with costs, which alone have those of leaves, that it is in the tree.
 * (DEFINED, i) is the variable of the STEP_DEFINE in row i.
 */
enum { DEFINED = -2 };

typedef struct VariableTerms {
    int count;
    int *tails, *heads;
    int64_t *weights;
} VariableTerms;

/* A weighted sum of inequalities, to be divided by `divisor`. */
typedef struct Combination {
    int64_t divisor;
    Terms tails; /* a node picks at most one child; in a tree with costs, is a leaf or has one */
    Terms heads; /* a node is picked at most once, and not if it is a root */
    Terms roots; /* a node's source component has one root; these weights may be negative */
    Terms rows;  /* positions of earlier rows */
    VariableTerms bounds; /* weight w: w x <= w if it is positive, else w x <= 0 */
    VariableTerms forced; /* -x <= -1; for picks in a tree, x is all forced arcs of that tail */
    int64_t leaves;       /* with costs: there are at most `most_leaves` */
} Combination;

typedef enum StepKind {
    STEP_SUM,       /* `sum`, rounded down */
    STEP_CUT,       /* the cut of the set `nodes` */
    STEP_SUPPOSE,   /* opens a case in which `terms` add up to at most `limit`, and propagates it */
    STEP_PROPAGATE, /* fixes, within the open case, what the rows `sum.rows` leave no choice for */
    STEP_CONCLUDE,  /* propagates likewise to a conflict, and ends the case: yields its opposite */
    STEP_DEFINE     /* like SUM, but an equation: a new variable takes up a slack of 0 or 1 */
} StepKind;

/*
 * PROPAGATE and CONCLUDE take the rows of such a list once each, in order. Any other sum is added
 * up, without its divisor, and is then the one row to propagate: a leaf of a search is one step.
 */
static inline bool combination_is_list(const Combination *sum) {
    return !sum->rows.weights && sum->tails.count == 0 && sum->heads.count == 0 &&
           sum->roots.count == 0 && sum->bounds.count == 0 && sum->forced.count == 0 &&
           sum->leaves == 0;
}

/* The rows of a case, from its supposition on, cannot be used once it has ended. */
typedef struct ProofRow {
    StepKind kind;
    Terms nodes;
    Combination sum;
    VariableTerms terms;
    int64_t limit;
} ProofRow;

struct Certificate {
    bool has_rows; /* the kind `cuts`; otherwise `matching`, which has unit weights */
    int anchor_count;
    Groups anchors; /* sets that hold the root of their source component, in some best forest */
    int dominated_count;
    int *dominated, *dominators; /* dominators[i] lies on every path from a root to dominated[i] */
    int row_count;
    ProofRow *rows;
    Combination sum; /* covers the objective: the picks, or the cost with its sign turned */
};

/* Both change each node v to number[v], in the arrays that they point to. */
void proof_row_renumber(const ProofRow *row, const int *number);
void certificate_renumber(const Certificate *certificate, const int *number);
