/* Where the best out-tree can have its root, and how good it can be there. */
#pragma once

#include "model/instance.h"
#include "problems/cover/condensation.h"

/* A strong component that may hold the root. */
typedef struct Candidate {
    int start;     /* one of its nodes */
    int bound;     /* on the internal nodes of its out-trees */
    int64_t depth; /* a guess at its worth: the size of the largest chain of components from it */
    const Certificate *certificate; /* NULL, or a proof of some bound for what `start` reaches */
} Candidate;

typedef LIST_OF(Candidate) Candidates;

/* Some best out-tree has its root in one of these. Their bounds are rough. O(n + m). */
Candidates list_candidates(Scope *scope, const Condensation *condensation);

/* The highest bound first, and of equals the deepest. */
void sort_candidates(Candidate *candidates, int count);

/*
 * Lowers each bound to the number of nodes with a successor that the candidate reaches, or with
 * `matching` to a maximum matching among them. Bounds stay valid if the scope stops. One that is at
 * most `threshold`, or at most the optimum, may stay higher than it could be. False if it gave up
 * on an acyclic graph that suits sift_candidates better.
 */
bool tighten_candidates(Scope *scope, const Condensation *condensation, bool matching,
                        int threshold, Candidates *candidates);
