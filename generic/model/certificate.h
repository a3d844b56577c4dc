/* A proof of a lower bound on the leaves. doc/certificates.md gives its meaning. */
#pragma once

#include "model/instance.h"

enum { CERTIFICATE_VERSION = 1 };

/* Nodes or rows with a whole weight each. Without `weights`, each weighs 1. */
typedef struct Terms {
    int count;
    int *items, *weights;
} Terms;

/* A weighted sum of inequalities, to be divided by `divisor`. */
typedef struct Combination {
    int divisor;
    Terms tails; /* a node picks at most one child */
    Terms heads; /* a node is picked at most once, and not if it is a root */
    Terms roots; /* a node's source component has one root; these weights may be negative */
    Terms rows;  /* positions of earlier rows */
} Combination;

/* The cut of a set of nodes if there are any; otherwise `sum`, rounded down. */
typedef struct ProofRow {
    Terms nodes;
    Combination sum;
} ProofRow;

struct Certificate {
    bool has_rows; /* the kind `cuts`; otherwise `matching`, which has unit weights */
    int anchor_count;
    Groups anchors; /* sets that hold the root of their source component, in some best forest */
    int dominated_count;
    int *dominated, *dominators; /* dominators[i] lies on every path from a root to dominated[i] */
    int row_count;
    ProofRow *rows;
    Combination sum; /* covers every usable arc */
};

/* Both change each node v to number[v], in the arrays that they point to. */
void proof_row_renumber(const ProofRow *row, const int *number);
void certificate_renumber(const Certificate *certificate, const int *number);
