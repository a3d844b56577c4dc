#include "engines/auto/relax/cutting.h"

#include <math.h>

#include "engines/auto/local/walk.h"
#include "engines/auto/relax/proof.h"
#include "engines/auto/relax/round_values.h"
#include "engines/auto/relax/rounded_rows.h"

static const double LEAST_PROGRESS = 0.05, SLOW_SHARE = 0.1;

Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    Cutter cutter = {.piece = piece,
                     .settings = settings,
                     .random = random,
                     .parent = NEW(scope, int, piece->instance.graph->n),
                     .started = scope_work(scope),
                     .lowest = INFINITY,
                     .last_cuts = 1};
    piece_best(piece, cutter.parent);
    Scope *scratch = scope_open(scope);
    Start start = find_start(scratch, &piece->instance, cutter.parent, settings);
    cutter.relaxation = relaxation_new(scope, &piece->instance, cutter.parent, &start, random);
    scope_close(scratch);

    return cutter;
}

void offer_rounded(Scope *scope, Cutter *cutter, int patience) {
    Piece *piece = cutter->piece;
    int64_t before = scope_work(scope);
    round_values(scope, &cutter->relaxation, cutter->parent);

    int score =
        walk_leaves(scope, &piece->instance, cutter->parent, piece->limit,
                    uses(cutter->settings, TECHNIQUE_LOCAL_SEARCH) ? patience : 0, cutter->random);
    piece_offer(scope, piece, cutter->parent, score);
    cutter->solution_work += scope_work(scope) - before;
}

static void prove(Scope *scope, Cutter *cutter) {
    Scope *owner = scope_open(scope);
    Proof proof;
    if (proof_from_duals(owner, &cutter->relaxation, &proof))
        piece_prove(owner, cutter->piece, proof);
    scope_close(owner);
}

/* Returns the bound, or -INFINITY if there is nothing more to do with it. */
static double solve_and_prove(Scope *scope, Cutter *cutter) {
    Piece *piece = cutter->piece;
    double bound;
    bool is_solved = relaxation_optimize(scope, &cutter->relaxation, piece->score + 1, &bound);
    if (bound < piece->proof.limit)
        prove(scope, cutter);
    return is_solved && !piece->settled ? bound : -INFINITY;
}

bool cut_rounds(Scope *scope, Cutter *cutter, int patience, bool rounding) {
    Piece *piece = cutter->piece;
    for (double bound;
         (bound = solve_and_prove(scope, cutter)) > -INFINITY && !scope_stopped(scope);) {
        bool is_slow =
            bound > cutter->lowest - SLOW_SHARE * (bound - piece->score) || cutter->last_cuts == 0;
        cutter->idle_rounds++;
        if (bound < cutter->lowest - LEAST_PROGRESS) {
            cutter->lowest = bound;
            cutter->idle_rounds = 0;
        }
        if (4 * cutter->solution_work <= scope_work(scope) - cutter->started)
            offer_rounded(scope, cutter, 1);
        if (piece->settled || cutter->idle_rounds > patience)
            break;
        int rounded = is_slow && rounding ? separate_rounded_rows(scope, &cutter->relaxation) : 0;
        relaxation_drop_idle_rows(&cutter->relaxation);
        /* A separation that the end of a turn cuts short would be lost. */
        cutter->last_cuts = relaxation_separate(cutter->relaxation.scope, &cutter->relaxation);
        if (cutter->last_cuts + rounded == 0 && (is_slow || !rounding))
            cutter->idle_rounds = patience;
    }
    if (scope_stopped(scope))
        return false;
    cutter->idle_rounds = 0;
    return true;
}
