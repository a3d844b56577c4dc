#include "engines/auto/exact/cutting.h"

#include <math.h>

#include "engines/auto/cuts/chvatal.h"
#include "engines/auto/cuts/cut_rows.h"
#include "engines/auto/relax/proof.h"
#include "engines/auto/relax/round_values.h"
#include "engines/auto/start/start.h"
#include "engines/local/cheapen.h"
#include "engines/local/walk.h"

static const double LEAST_PROGRESS = 0.05, PROGRESS_SHARE = 0.02, COST_PROGRESS_SHARE = 0.2;

enum { WALK_WORK = 40, DENSE_DEGREE = 16 };

Cutter cutter_new(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    Cutter cutter = {.piece = piece,
                     .settings = settings,
                     .random = random,
                     .parent = NEW(scope, int, piece->instance.graph->n),
                     .started = scope_work(scope),
                     .lowest = INFINITY};
    piece_best(piece, cutter.parent);
    cutter.relaxation = start_relaxation(scope, &piece->instance, cutter.parent, settings, random);
    prove_bound(scope, &cutter);
    return cutter;
}

void offer_improved(Scope *scope, Piece *piece, const Settings *settings, int *parent, int patience,
                    Random *random) {
    const Instance *instance = &piece->instance;
    int most = instance->graph->n - 1;
    if (uses(settings, TECHNIQUE_LOCAL_SEARCH) && instance->costs)
        cheapen(scope, instance, parent, patience, random);
    else if (uses(settings, TECHNIQUE_LOCAL_SEARCH) && count_picks(scope, instance, parent) < most)
        walk_leaves(scope, instance, parent, (int)MIN(piece->limit, most), patience, random);
    piece_offer(scope, piece, parent, forest_score(scope, instance, parent));
}

void offer_rounded(Scope *scope, Cutter *cutter, int patience) {
    int64_t before = scope_work(scope);
    if (round_values(scope, &cutter->relaxation, cutter->parent))
        offer_improved(scope, cutter->piece, cutter->settings, cutter->parent, patience,
                       cutter->random);
    cutter->solution_work += scope_work(scope) - before;
}

bool can_afford_walk(const Scope *scope, const Cutter *cutter, int share) {
    const Digraph *graph = cutter->piece->instance.graph;
    int64_t walk =
        WALK_WORK * (graph->n + MIN((int64_t)graph->m, DENSE_DEGREE * (int64_t)graph->n));
    return share * (cutter->solution_work + walk) <= scope_work(scope) - cutter->started;
}

void prove_bound(Scope *scope, Cutter *cutter) {
    const DualBound *bound = &cutter->relaxation.bound;
    if (bound->is_ray || bound->limit >= cutter->piece->proof.limit)
        return;
    Scope *owner = scope_open(scope);
    piece_prove(owner, cutter->piece, proof_of_bound(owner, &cutter->relaxation));
    scope_close(owner);
}

int separate_rows(Scope *scope, Relaxation *relaxation, const Settings *settings, bool gomory) {
    Scope *scratch = scope_open(scope);
    Combiner combiner = combiner_new(scratch, relaxation);
    if (uses(settings, TECHNIQUE_BLOSSOMS)) {
        if (relaxation->columns.form == FORM_PICKS)
            find_zero_half_cuts(scratch, &combiner, true);
        find_zero_half_cuts(scratch, &combiner, false);
    }
    int blossoms = combiner.candidates.count;
    if (blossoms > 0)
        note_technique(scope, TECHNIQUE_BLOSSOMS);
    if (gomory && uses(settings, TECHNIQUE_ROUNDING))
        find_gomory_cuts(scratch, &combiner);
    if (combiner.candidates.count > blossoms)
        note_technique(scope, TECHNIQUE_ROUNDING);
    int added = combiner_adopt(&combiner);
    scope_close(scratch);
    added += separate_cuts(scope, relaxation);
    relaxation_drop_idle_rows(relaxation);
    return added;
}

/* The simplex method is slow at finding augmenting paths, so it starts with as many as are known.
 */
static void start_program(Scope *scope, Cutter *cutter) {
    Relaxation *relaxation = &cutter->relaxation;
    const Columns *columns = &relaxation->columns;
    Scope *scratch = scope_open(scope);
    piece_best(cutter->piece, cutter->parent);
    bool *preferred = columns_of_forest(scratch, columns, relaxation->instance, cutter->parent);
    for (int j = 0; relaxation->start_picks && j < columns->arc_count; j++)
        preferred[j] = relaxation->start_picks[columns->head[j]] == columns->tail[j] ||
                       (columns->form == FORM_EDGES &&
                        relaxation->start_picks[columns->tail[j]] == columns->head[j]);
    relaxation_start(relaxation, preferred, cutter->random);
    scope_close(scratch);
    cutter->is_started = true;
}

/*
 * A proof that the best solution is optimal needs only rows that it makes tight. The others
 * mostly chase the values about where no gap is left, and each slows every pivot.
 */
static int separate_for_best(Cutter *cutter, bool gomory) {
    Relaxation *relaxation = &cutter->relaxation;
    const Instance *instance = relaxation->instance;
    Scope *scratch = scope_open(relaxation->scope);
    if (!instance->costs) {
        piece_best(cutter->piece, cutter->parent);
        relaxation->incumbent =
            columns_of_forest(scratch, &relaxation->columns, instance, cutter->parent);
    }
    int added = separate_rows(scratch, relaxation, cutter->settings, gomory);
    relaxation->incumbent = NULL;
    scope_close(scratch);
    return added;
}

bool cut_rounds(Scope *scope, Cutter *cutter, int patience) {
    Piece *piece = cutter->piece;
    Relaxation *relaxation = &cutter->relaxation;
    if (!cutter->is_started)
        start_program(scope, cutter);
    while (!piece->settled) {
        bool is_solved = relaxation_optimize(scope, relaxation, piece->score + 1);
        prove_bound(scope, cutter);
        cutter->is_wandering =
            !is_solved && fabs(relaxation->bound.value - cutter->last_value) < LEAST_PROGRESS;
        cutter->last_value = relaxation->bound.value;
        if (!is_solved || piece->settled || scope_stopped(scope))
            break;
        double bound = relaxation->bound.value, gap = bound - (double)piece->score;
        cutter->idle_rounds++;
        if (bound < cutter->lowest -
                        MAX(LEAST_PROGRESS,
                            (piece->instance.costs ? COST_PROGRESS_SHARE : PROGRESS_SHARE) * gap)) {
            cutter->lowest = bound;
            cutter->idle_rounds = 0;
        }
        offer_rounded(scope, cutter, can_afford_walk(scope, cutter, 4));
        if (piece->settled || cutter->idle_rounds > patience)
            break;
        /* A separation that the end of a turn cuts short would be lost. */
        bool gomory = cutter->idle_rounds > 0;
        if (separate_for_best(cutter, gomory) == 0 && gomory)
            break;
    }
    if (scope_stopped(scope))
        return false;
    cutter->idle_rounds = 0;
    return true;
}
