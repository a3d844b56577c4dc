/* A part of an instance that shares no choice with the rest, and what is known of it. */
#pragma once

#include <pthread.h>

#include "graph/picks.h"
#include "model/certificate.h"

/* The sums over all pieces, which several threads move. */
typedef struct Tally {
    atomic_int leaves, bound;
    atomic_bool settled;
    int target; /* as in Settings */
    /* The Hamiltonian portfolio works on the whole instance, with a solution of its own. */
    const Instance *instance;
    Solution *whole;
    int whole_leaves, whole_bound;
    pthread_mutex_t lock; /* over the pieces' solutions and proofs */
    Scope *keep;          /* owns the proofs */
} Tally;

/* Rows on a piece's own nodes. The last one, rounded, bounds the score. */
typedef struct Proof {
    int row_count;
    ProofRow *rows;
    int64_t limit;
} Proof;

typedef LIST_OF(ProofRow) ProofRows;

/* Moves the proof's rows to the end of `rows`, and returns the position of its last. */
int proof_append(ProofRows *rows, const Proof *proof);

typedef struct Piece {
    Instance instance;
    int *node; /* in the whole instance */

    int *parent;                  /* the best solution */
    _Atomic int64_t score, limit; /* in picks, or with costs as in the objective of a certificate */
    atomic_bool settled;
    bool is_too_large;             /* for the memory limit */
    Proof proof;                   /* without rows, the matching's */
    _Atomic(const Proof *) losses; /* one without cases, for the SAT search; NULL at first */
    Tally *tally;
} Piece;

/* Copies the valid solution `parent` if it scores more. */
void piece_offer(Scope *scope, Piece *piece, const int *parent, int64_t score);

/* Copies the best solution to `parent`, and returns its score. */
int64_t piece_best(Piece *piece, int *parent);

/* Records a proven limit on the score if it is lower. */
void piece_limit(Scope *scope, Piece *piece, int64_t limit);

/* Takes over a proof and the memory of `owner`, if it proves more than the last. */
void piece_prove(Scope *owner, Piece *piece, Proof proof);

/* Takes over `losses` and the memory of `owner`. */
void piece_share_losses(Scope *owner, Piece *piece, const Proof *losses);

/* Notes what the portfolio has found on the whole instance. */
void tally_update_whole(Scope *scope, Tally *tally);
