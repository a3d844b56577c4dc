#include "search/piece.h"

#include <string.h>

static void publish(Scope *scope, Piece *piece) {
    Tally *tally = piece->tally;
    Solution sums = {.leaves = tally->leaves, .bound = tally->bound};
    piece->settled = piece->score >= piece->limit;
    tally->settled = solution_settled(&sums, tally->settings);
    scope_report(scope, sums.leaves, sums.bound);
}

void piece_offer(Scope *scope, Piece *piece, const int *parent, int score) {
    pthread_mutex_lock(&piece->tally->lock);
    if (score > piece->score) {
        memcpy(piece->parent, parent, (size_t)piece->core.graph->n * sizeof *parent);
        piece->tally->leaves -= score - piece->score;
        piece->score = score;
        publish(scope, piece);
    }
    pthread_mutex_unlock(&piece->tally->lock);
}

int piece_best(Piece *piece, int *parent) {
    pthread_mutex_lock(&piece->tally->lock);
    memcpy(parent, piece->parent, (size_t)piece->core.graph->n * sizeof *parent);
    int score = piece->score;
    pthread_mutex_unlock(&piece->tally->lock);
    return score;
}

void piece_limit(Scope *scope, Piece *piece, int limit) {
    pthread_mutex_lock(&piece->tally->lock);
    if (limit < piece->limit) {
        piece->tally->bound += piece->limit - limit;
        piece->limit = limit;
        publish(scope, piece);
    }
    pthread_mutex_unlock(&piece->tally->lock);
}

void piece_prove(Scope *owner, Piece *piece, Proof proof) {
    pthread_mutex_lock(&piece->tally->lock);
    if (proof.limit < piece->proof.limit) {
        piece->proof = proof;
        scope_give_memory(owner, piece->tally->keep);
    }
    pthread_mutex_unlock(&piece->tally->lock);
    piece_limit(owner, piece, proof.limit);
}
