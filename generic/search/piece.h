/* A part of a core that shares no choice with the rest, and what is known of it. */
#pragma once

#include <pthread.h>

#include "base/certificate.h"
#include "search/core.h"

/* The sums over all pieces, which several threads move. */
typedef struct Tally {
    atomic_int leaves, bound;
    atomic_bool settled;
    const Settings *settings;
    pthread_mutex_t lock; /* over the pieces' solutions and proofs */
    Scope *keep;          /* owns the proofs */
} Tally;

/* Rows on a piece's own nodes. The last one, rounded, bounds the score. */
typedef struct Proof {
    int row_count, limit;
    ProofRow *rows;
} Proof;

typedef struct Piece {
    Core core;
    int *node;      /* in the whole core */
    int *picked_by; /* a maximum matching of the open arcs */
    int *parent;    /* the best solution */
    atomic_int score, limit;
    atomic_bool settled;
    Proof proof; /* without rows, the matching's */
    Tally *tally;
} Piece;

/* Copies the valid solution `parent` if it scores more. */
void piece_offer(Scope *scope, Piece *piece, const int *parent, int score);

/* Copies the best solution to `parent`, and returns its score. */
int piece_best(Piece *piece, int *parent);

/* Records a proven limit on the score if it is lower. */
void piece_limit(Scope *scope, Piece *piece, int limit);

/* Takes over a proof and the memory of `owner`, if it proves more than the last. */
void piece_prove(Scope *owner, Piece *piece, Proof proof);
