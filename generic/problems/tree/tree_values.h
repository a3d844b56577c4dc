/* The keys of out-branchings and path covers, which several problems share. */
#pragma once

#include "problems/request/result.h"
#include "problems/tree/spantree.h"

#define BRANCHING_KEYS                                                                             \
    {"leaves", SHAPE_NUMBER}, {"internal", SHAPE_NUMBER}, {"bound", SHAPE_NUMBER},                 \
        {"roots", SHAPE_NODES}, {"tree", SHAPE_TREE}, {"certificate", SHAPE_RECORD}, {             \
        "sources", SHAPE_NODES                                                                     \
    }

Verdict status_of_branching(const Branching *branching);

/* The keys leaves, internal, bound, roots, tree and certificate; or leaves, reason and sources. */
void put_branching(const Request *request, Values *result, const Branching *branching);
void put_spantree(const Request *request, Values *result, const Spantree *tree);

/* Checks the keys tree, roots, leaves and internal. Returns the leaves; `trees` gets the roots. */
int claim_forest(Request *request, Value result, int root, bool forest, int *trees);

/* Checks the keys edges, leaves and internal. The bound is what the certificate proves. */
Spantree claim_spantree(Request *request, Value result, const IntList *required);
/* Checks the keys paths and count, and returns the count. */
int claim_disjoint_paths(Request *request, Value result);

/* The fewest leaves or paths that the certificate, or else plain counting, leaves possible. */
int claim_leaves_bound(Request *request, Value result, bool paths, int root);

/* The checker of solve and of minimal. */
Verdict verify_branching(Request *request, Value result);
