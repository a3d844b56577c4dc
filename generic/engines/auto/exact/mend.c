#include "engines/auto/exact/mend.h"

#include "engines/auto/exact/window.h"
#include "engines/auto/relax/round_values.h"
#include "engines/local/walk.h"

static const double GROWTH_AFTER_GAIN = 1.2, GROWTH_WITHOUT_GAIN = 1.7;

enum { FIRST_WINDOW = 150 };

Mender mender_new(Scope *scope, const Piece *piece, bool from_values) {
    return (Mender){.from_values = from_values,
                    .parent = NEW(scope, int, piece->instance.graph->n),
                    .places = {.scope = scope}};
}

static void start_mending(Scope *scope, Mender *mender, Cutter *cutter) {
    const Instance *instance = cutter->relaxation.instance;
    if (mender->from_values)
        round_values(scope, &cutter->relaxation, mender->parent);
    else
        piece_best(cutter->piece, mender->parent);
    mender->score = count_picks(scope, instance, mender->parent);
    mender->window_arcs = MIN(FIRST_WINDOW, 1 + instance->graph->m / 4);
}

/* A walk moves the losses about, and so brings some of them together. */
static void walk_between_sizes(Scope *scope, Mender *mender, const Cutter *cutter) {
    Piece *piece = cutter->piece;
    if (!uses(cutter->settings, TECHNIQUE_LOCAL_SEARCH))
        return;
    mender->score =
        walk_leaves(scope, &piece->instance, mender->parent, piece->limit, 1, cutter->random);
    piece_offer(scope, piece, mender->parent, mender->score);
}

/* False, and ready for a new rounding, once larger windows promise nothing. */
static bool grow_windows(Mender *mender, const Piece *piece) {
    bool has_gained = mender->score > mender->score_before;
    mender->window_arcs *= has_gained ? GROWTH_AFTER_GAIN : GROWTH_WITHOUT_GAIN;
    if (2 * mender->window_arcs > piece->instance.graph->m || (!has_gained && mender->ease < 0))
        mender->window_arcs = 0;
    return mender->window_arcs > 0;
}

/* Not in the scope of the turn, whose end would cut a large window short and lose it. */
static void visit_next_place(Scope *scope, Mender *mender, const Cutter *cutter) {
    bool is_best;
    mender->score +=
        resolve_window(cutter->relaxation.scope, &cutter->piece->instance, mender->parent,
                       mender->places.at[--mender->places.count], (int)mender->window_arcs,
                       cutter->settings, cutter->random, &is_best);
    mender->ease += is_best ? 1 : -1;
    note_technique(scope, TECHNIQUE_WINDOWS);
    piece_offer(scope, cutter->piece, mender->parent, mender->score);
}

void mend(Scope *scope, Mender *mender, Cutter *cutter) {
    Piece *piece = cutter->piece;
    const Relaxation *relaxation = &cutter->relaxation;
    /* The losses need no more than a weight for each row. */
    bool needs_solve =
        mender->from_values || relaxation->bound.weights.count != relaxation->lp->rows.count;
    if (cutter->is_started && needs_solve &&
        !relaxation_optimize(scope, &cutter->relaxation, piece->score + 1))
        return;
    if (!mender->from_values && mender->window_arcs > 0 && mender->score < piece->score) {
        mender->score = (int)piece_best(piece, mender->parent);
        mender->places.count = 0;
        list_losses(scope, &cutter->relaxation, mender->parent, cutter->random, &mender->places);
    }
    while (!piece->settled && !scope_stopped(scope)) {
        if (mender->places.count > 0) {
            visit_next_place(scope, mender, cutter);
            continue;
        }
        if (mender->window_arcs == 0) {
            start_mending(scope, mender, cutter);
        } else {
            walk_between_sizes(scope, mender, cutter);
            if (!grow_windows(mender, piece))
                return;
        }
        if (!mender->from_values && mender->score < piece->score)
            mender->score = (int)piece_best(piece, mender->parent);
        mender->score_before = mender->score;
        mender->ease = 0;
        list_losses(scope, &cutter->relaxation, mender->parent, cutter->random, &mender->places);
    }
}
