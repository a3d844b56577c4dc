/* Maximum matching of tails to heads: a set of arcs of which no two share a tail or a head. */
#pragma once

#include "model/digraph.h"

typedef struct Matching {
    int size;
    int *head_of, *tail_of; /* by node; NONE if unmatched */
} Matching;

Matching matching_empty(Scope *scope, int n);

static inline void matching_add(Matching *matching, int tail, int head) {
    matching->head_of[tail] = head;
    matching->tail_of[head] = tail;
    matching->size++;
}

/*
 * Grows `matching` to a maximum one. False if the scope stopped first; it is still a matching.
 * For a bipartite graph, give arcs from one side to the other.
 */
bool matching_maximize(Scope *scope, const Digraph *graph, Matching *matching);

/* König's cover of a maximum matching: each arc has its tail in `tails` or its head in `heads`. */
typedef struct ArcCover {
    bool *tails, *heads;
} ArcCover;

/* An unmarked tail is one that an alternating path reaches from an unmatched tail. O(n + m). */
ArcCover matching_cover(Scope *scope, const Digraph *graph, const Matching *matching);
