#include "engines/auto/presolve/assemble.h"

static Terms paying_nodes(Scope *scope, const bool *cover, int n, const IntList *reduced,
                          const Split *split, const int *piece_of) {
    IntList nodes = {.scope = scope};
    for (int i = 0; reduced && i < reduced->count; i++)
        PUSH(&nodes, reduced->at[i]);
    for (int v = 0; v < n; v++)
        if (cover[v] &&
            (!split || piece_of[v] == NONE || split->pieces[piece_of[v]].proof.row_count == 0))
            PUSH(&nodes, v);
    return (Terms){nodes.count, nodes.at, NULL};
}

/* Returns the most picks that the proofs allow. */
static int add_proofs(Scope *scope, const Split *split, Certificate *certificate) {
    ProofRows rows = {.scope = scope};
    IntList last_rows = {.scope = scope};
    int picks = 0;
    for (const Piece *piece = split->pieces; piece < split->pieces + split->count; piece++) {
        for (int i = 0; i < piece->proof.row_count; i++)
            proof_row_renumber(&piece->proof.rows[i], piece->node);
        if (piece->proof.row_count > 0) {
            PUSH(&last_rows, proof_append(&rows, &piece->proof));
            picks += piece->proof.limit;
        }
    }
    certificate->has_rows = rows.count > 0;
    certificate->row_count = rows.count;
    certificate->rows = rows.at;
    certificate->sum.rows = (Terms){last_rows.count, last_rows.at, NULL};
    return picks;
}

void certify_by_cover(Scope *scope, const Certificate *pruning, ArcCover cover, int n,
                      const Reduction *reduction, const Split *split, Solution *best) {
    Certificate *certificate = NEW(best->scope, Certificate, 1);
    *certificate = *pruning;
    certificate->sum = (Combination){
        .divisor = 1,
        .tails = paying_nodes(best->scope, cover.tails, n, reduction ? &reduction->tails : NULL,
                              split, split ? split->of_tail : NULL),
        .heads = paying_nodes(best->scope, cover.heads, n, reduction ? &reduction->heads : NULL,
                              split, split ? split->of_head : NULL)};
    int picks = certificate->sum.tails.count + certificate->sum.heads.count;
    if (split)
        picks += add_proofs(best->scope, split, certificate);
    solution_raise_bound(scope, best, n - picks, certificate);
}
