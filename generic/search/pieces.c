#include "search/pieces.h"
#include <stdio.h>

#include "base/parallel.h"
#include "search/branch.h"
#include "search/walk.h"

typedef struct Plan {
    Split *split;
    const Settings *settings;
    bool exact;
} Plan;

static void solve_piece(Scope *scope, int index, void *data) {
    const Plan *plan = data;
    Piece *piece = &plan->split->pieces[index];
    Random random = {mix_bits(plan->settings->seed) + (uint64_t)index};
    int *parent = NEW(scope, int, piece->core.graph->n);
    piece_best(piece, parent);
    double t = clock_seconds(); int before = piece->score;
    int score = walk_leaves(scope, &piece->core, parent, piece->limit, TUNE("PATIENCE", 2), &random);
    piece_offer(scope, piece, parent, score);
    if (TUNE("LOG", 0) > 1 && piece->core.graph->n > TUNE("BIG", 300)) fprintf(stderr, "walk %d -> %d of %d in %.3f\n", before, score, piece->limit, clock_seconds() - t);
    if (!plan->exact || piece->settled)
        return;
    Cutter cutter = cutter_new(scope, piece, plan->settings, &random);
    for (int round = 0; !piece->settled && !scope_stopped(scope); round++) {
        cut_rounds(scope, &cutter, TUNE("CUTP", 4));
        if (piece->settled) break;
        dive(scope, &cutter);
        Scope *limited = scope_open(scope);
        scope_limit_work(limited, TUNE("TREE", 1) * (scope_work(scope) - cutter.started));
        branch_and_cut(limited, &cutter);
        scope_close(limited);
    }
    if (TUNE("LOG", 0) && (!piece->settled || clock_seconds() - t > 0.03))
        fprintf(stderr, "piece n %d m %d groups %d: %d..%d proof %d pivots %ld %.3fs\n", piece->core.graph->n, piece->core.graph->m, piece->core.group_count, piece->score, piece->limit, piece->proof.limit, cutter.relaxation.lp->pivots, clock_seconds() - t);
}

int solve_pieces(Scope *scope, Split *split, const Settings *settings, bool exact, const Solution *sums) {
    Tally tally = {.leaves = sums->leaves, .bound = sums->bound, .settings = settings,
                   .lock = PTHREAD_MUTEX_INITIALIZER, .keep = scope_open(sums->scope)};
    for (int index = 0; index < split->count; index++)
        split->pieces[index].tally = &tally;
    Scope *inner = scope_open(scope);
    scope_watch(inner, &tally.settled);
    parallel_for(inner, 1, split->count, solve_piece, &(Plan){split, settings, exact});
    scope_close(inner);
    return tally.bound;
}
