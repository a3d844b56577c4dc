#include "engines/auto/presolve/piece.h"

#include <string.h>

int proof_append(ProofRows *rows, const Proof *proof) {
    int offset = rows->count;
    for (const ProofRow *row = proof->rows; row < proof->rows + proof->row_count; row++) {
        for (int k = 0; k < row->sum.rows.count; k++)
            row->sum.rows.items[k] += offset;
        PUSH(rows, *row);
    }
    return rows->count - 1;
}

static void publish_sums(Scope *scope, Tally *tally) {
    Solution sums = {.leaves = tally->leaves, .bound = tally->bound};
    if (tally->whole) {
        sums.leaves = MIN(sums.leaves, tally->whole_leaves);
        sums.bound = MAX(sums.bound, tally->whole_bound);
        tally->settled = solution_settled(&sums, &(Settings){.target = tally->target});
    }
    scope_report(scope, sums.leaves, sums.bound);
}

static void publish(Scope *scope, Piece *piece) {
    piece->settled = piece->score >= piece->limit;
    if (!piece->instance.costs)
        publish_sums(scope, piece->tally);
}

void tally_update_whole(Scope *scope, Tally *tally) {
    pthread_mutex_lock(&tally->lock);
    tally->whole_leaves = tally->whole->leaves;
    tally->whole_bound = tally->whole->bound;
    publish_sums(scope, tally);
    pthread_mutex_unlock(&tally->lock);
}

void piece_offer(Scope *scope, Piece *piece, const int *parent, int64_t score) {
    pthread_mutex_lock(&piece->tally->lock);
    if (score > piece->score) {
        memcpy(piece->parent, parent, (size_t)piece->instance.graph->n * sizeof *parent);
        if (!piece->instance.costs)
            piece->tally->leaves -= (int)(score - piece->score);
        piece->score = score;
        publish(scope, piece);
    }
    pthread_mutex_unlock(&piece->tally->lock);
}

int64_t piece_best(Piece *piece, int *parent) {
    pthread_mutex_lock(&piece->tally->lock);
    memcpy(parent, piece->parent, (size_t)piece->instance.graph->n * sizeof *parent);
    int64_t score = piece->score;
    pthread_mutex_unlock(&piece->tally->lock);
    return score;
}

void piece_limit(Scope *scope, Piece *piece, int64_t limit) {
    pthread_mutex_lock(&piece->tally->lock);
    if (limit < piece->limit) {
        if (!piece->instance.costs)
            piece->tally->bound += (int)(piece->limit - limit);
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

void piece_share_losses(Scope *owner, Piece *piece, const Proof *losses) {
    pthread_mutex_lock(&piece->tally->lock);
    scope_give_memory(owner, piece->tally->keep);
    piece->losses = losses;
    pthread_mutex_unlock(&piece->tally->lock);
}
