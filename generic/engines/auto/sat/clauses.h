/* The picks and cuts of an instance as clauses. */
#pragma once

#include "backends/sat/formula.h"
#include "graph/picks.h"

typedef struct Clauses {
    Formula *formula;
    const Instance *instance;
    int *picked;          /* by arc */
    int *leaf, *unpicked; /* by node: it picks no child; it is neither picked nor a root */
    int *root;            /* by node */
    int *member, stamp;
    IntList literals, inside;
} Clauses;

/* Each node picks at most once and is picked at most once. The search starts near `parent`. */
Clauses clauses_new(Scope *scope, const Instance *instance, const int *parent, uint64_t seed);

/* Demands a way into the set. Leaves the ways in `literals`: their number less one is the cut's
 * slack. */
void clauses_add_cut(Clauses *clauses, const int *nodes, int count);

/* Fills `picked_by` and `root_merit` from the last model, and adds the cuts that it breaks. Returns
 * how many. */
int clauses_check_model(Scope *scope, Clauses *clauses, int *picked_by, double *root_merit);
