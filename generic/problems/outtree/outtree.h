/* The out-tree with the most internal nodes. It need not span the graph. */
#pragma once

#include "check/outtree.h"
#include "problems/tree/branching.h"

typedef struct Outtree {
    int root;    /* NONE only in the empty graph */
    int *parent; /* NONE at the root and outside the tree */
    int internal;
    int bound;         /* no out-tree has more */
    const char *stage; /* the last that was needed */
    /* At most one of these is not NULL. */
    const ReachProof *proof;
    const Certificate *certificate;
} Outtree;

/*
 * `root` may be NONE. So may `goal`; otherwise the search stops once it is known whether that many
 * internal nodes are possible. The tree is checked on the graph.
 */
Outtree solve_outtree(Scope *scope, const Digraph *graph, int root, int goal, Method method,
                      const Settings *settings);
