#include "engines/auto/exact/improve.h"

#include "engines/auto/exact/window.h"
#include "engines/auto/local/walk.h"

enum { FIRST_WINDOW = 600, SMALLEST_WINDOW = 8, WINDOW_SHARE = 3 };
static const double WINDOW_GROWTH = 1.02, WINDOW_SHRINKAGE = 0.95;

Improver improver_new(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    int n = piece->instance.graph->n;
    return (Improver){piece,  settings,
                      random, NEW(scope, int, n),
                      NONE,   MIN(FIRST_WINDOW, piece->instance.graph->m / 2)};
}

void improve_by_walk(Scope *scope, Improver *improver, int patience) {
    Piece *piece = improver->piece;
    if (improver->score < piece->score)
        improver->score = piece_best(piece, improver->parent);
    if (uses(improver->settings, TECHNIQUE_LOCAL_SEARCH))
        improver->score = walk_leaves(scope, &piece->instance, improver->parent, piece->limit,
                                      patience, improver->random);
    piece_offer(scope, piece, improver->parent, improver->score);
}

/* Windows grow while they are solved without a gain, and shrink when they are too hard. */
static void improve_by_window(Scope *scope, Improver *improver) {
    const Instance *instance = &improver->piece->instance;
    bool is_best;
    int gain = resolve_window(scope, instance, improver->parent,
                              random_below(improver->random, instance->graph->n),
                              (int)MAX(improver->window_arcs, SMALLEST_WINDOW), improver->settings,
                              improver->random, &is_best);
    improver->score += gain;
    piece_offer(scope, improver->piece, improver->parent, improver->score);
    if (gain == 0)
        improver->window_arcs *= is_best ? WINDOW_GROWTH : WINDOW_SHRINKAGE;
    improver->window_arcs =
        MAX(MIN(improver->window_arcs, instance->graph->m / 2.0), SMALLEST_WINDOW);
}

void improve(Scope *scope, Improver *improver) {
    bool windows = uses(improver->settings, TECHNIQUE_WINDOWS);
    while (!improver->piece->settled && !scope_stopped(scope)) {
        int64_t before = scope_work(scope);
        improve_by_walk(scope, improver, 1);
        scope_spend(scope, improver->piece->instance.graph->m);
        int64_t until = scope_work(scope) + WINDOW_SHARE * (scope_work(scope) - before);
        while (windows && scope_work(scope) < until && !improver->piece->settled &&
               !scope_stopped(scope))
            improve_by_window(scope, improver);
    }
}
