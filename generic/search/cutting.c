#include "search/cutting.h"

#include <math.h>
#include <stdio.h>

#include "search/proof.h"
#include "search/round.h"
#include "search/rounding.h"
#include "search/separate.h"
#include "search/walk.h"

static const double LEAST_PROGRESS = 0.05, ROUNDING_ERROR = 1e-4;

Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    Cutter cutter = {.piece = piece,
                     .settings = settings,
                     .random = random,
                     .parent = NEW(scope, int, piece->core.graph->n),
                     .started = scope_work(scope)};
    piece_best(piece, cutter.parent);
    cutter.relaxation = relaxation_new(scope, &piece->core, cutter.parent, random);
    cutter.values = NEW(scope, double, cutter.relaxation.lp->column_count);
    return cutter;
}

void offer_rounded(Scope *scope, Cutter *cutter, int patience) {
    Piece *piece = cutter->piece;
    int64_t before = scope_work(scope);
    for (int j = 0; j < cutter->relaxation.lp->column_count; j++)
        cutter->values[j] = lp_value(cutter->relaxation.lp, j);
    round_values(scope, &cutter->relaxation, cutter->values, cutter->parent);
    int r = TUNE("LOG", 0) > 1 ? core_score(scope, &piece->core, cutter->parent) : 0;
    int score = walk_leaves(scope, &piece->core, cutter->parent, piece->limit,
                            uses(cutter->settings, TECHNIQUE_LOCAL_SEARCH) ? patience : 0, cutter->random);
    if (TUNE("LOG", 0) > 1 && piece->core.graph->n > TUNE("BIG", 300)) fprintf(stderr, "    rounded %d walked %d\n", r, score);
    piece_offer(scope, piece, cutter->parent, score);
    cutter->solution_work += scope_work(scope) - before;
}

void cut_rounds(Scope *scope, Cutter *cutter, int patience) {
    Piece *piece = cutter->piece;
    Relaxation *relaxation = &cutter->relaxation;
    double lowest = INFINITY;
    for (int idle = 0, cuts = 1;; idle++) {
        bool solved = lp_solve(scope, relaxation->lp, piece->score + 0.9 - relaxation->perturbation) == LP_OPTIMAL;
        double bound = relaxation_limit(scope, relaxation);
        if (bound + ROUNDING_ERROR < piece->proof.limit)
            prove_from_duals(scope, relaxation, piece);
        if (TUNE("LOG", 0) > 1 && piece->core.graph->n > TUNE("BIG", 300))
            fprintf(stderr, "  %.3fs bound %.3f best %d cuts %d rows %d nnz %d piv %ld\n", clock_seconds() - scope->worker->budget->started, bound, piece->score, cuts, relaxation->lp->rows.count, relaxation->lp->terms.count, relaxation->lp->pivots);
        if (piece->settled || scope_stopped(scope) || !solved)
            return;
        bool is_slow = bound > lowest - TUNE("SLOW", 0.1) * (bound - piece->score) || cuts == 0;
        if (bound < lowest - LEAST_PROGRESS) {
            lowest = bound;
            idle = 0;
        }
        if (4 * cutter->solution_work <= scope_work(scope) - cutter->started)
            offer_rounded(scope, cutter, 2);
        if (piece->settled || idle >= patience)
            return;
        int rounded = is_slow && uses(cutter->settings, TECHNIQUE_ROUNDING) ? separate_rounded_rows(scope, relaxation) : 0;
        relaxation_drop_idle_rows(relaxation);
        cuts = separate_cuts(scope, relaxation);
        if (is_slow && cuts + rounded == 0)
            idle = patience;
    }
}
