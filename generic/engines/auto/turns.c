#include "engines/auto/turns.h"

#include <limits.h>

#include "engines/auto/exact/dive.h"
#include "engines/auto/exact/thin.h"
#include "engines/auto/relax/proof.h"
#include "engines/hamilton/engine.h"

enum { IDLE_CUT_ROUNDS = 3, SMALLEST_REGION = 40, FIRST_PATIENCE = 12, NODES_PER_PATIENCE = 50 };

/* On a larger piece the SAT solver does not even find picks that avoid the losses. */
enum { MOST_ARCS_TO_REFUTE = 30000 };

Solver solver_new(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                  int threads) {
    const Digraph *graph = piece->instance.graph;
    return (Solver){.scope = scope,
                    .piece = piece,
                    .settings = settings,
                    .random = random,
                    .threads = threads,
                    .has_regions = uses(settings, TECHNIQUE_REGIONS) && has_regions(scope, graph),
                    .region_size = SMALLEST_REGION,
                    .region_patience = FIRST_PATIENCE,
                    .parent = NEW(scope, int, graph->n),
                    .of_best = mender_new(scope, piece, false),
                    .of_values = mender_new(scope, piece, true),
                    .may_be_thin = uses(settings, TECHNIQUE_DP) && !settings->certify};
}

/* The search adapts as it goes, so it starts again only from a better solution. */
bool turn_of_search(Scope *turn, Solver *solver) {
    Piece *piece = solver->piece;
    if (!uses(solver->settings, TECHNIQUE_LOCAL_SEARCH))
        return false;
    if (!solver->walker || solver->walker_score < piece->score) {
        if (solver->walker)
            scope_close(solver->walker_scope);
        solver->walker_scope = scope_open(solver->scope);
        piece_best(piece, solver->parent);
        solver->walker =
            walker_new(solver->walker_scope, &piece->instance, solver->parent, solver->random);
    }
    solver->walker_score =
        walker_run(turn, solver->walker, solver->parent, (int)piece->limit, INT_MAX);
    piece_offer(turn, piece, solver->parent, solver->walker_score);
    return true;
}

static void share_losses(Scope *scope, Solver *solver) {
    Piece *piece = solver->piece;
    if (!uses(solver->settings, TECHNIQUE_SAT) || solver->settings->certify || piece->settled ||
        piece->instance.graph->m > MOST_ARCS_TO_REFUTE ||
        (piece->losses && solver->cutter.relaxation.bound.limit >= piece->losses->limit))
        return;
    Scope *owner = scope_open(scope);
    Proof *losses = NEW(owner, Proof, 1);
    *losses = proof_of_bound(owner, &solver->cutter.relaxation);
    piece_share_losses(owner, piece, losses);
    scope_close(owner);
}

bool turn_of_cuts(Scope *turn, Solver *solver) {
    if (!solver->cutter.piece) {
        solver->cutter = cutter_new(solver->scope, solver->piece, solver->settings, solver->random);
        solver->sweeper = solver->has_regions ? sweeper_new(&solver->cutter) : NULL;
    }
    if (solver->sweeper && sweep_regions(turn, solver->sweeper, solver->threads)) {
        solver->sweeper = NULL;
        if (!solver->cutter.relaxation.start_picks)
            share_losses(turn, solver);
    }
    if (!solver->sweeper &&
        cut_rounds(turn, &solver->cutter, solver->cuts_have_stalled ? 1 : IDLE_CUT_ROUNDS)) {
        solver->cuts_have_stalled = true;
        if (relaxation_optimize(turn, &solver->cutter.relaxation, solver->piece->score + 1))
            share_losses(turn, solver);
    }
    return true;
}

/* Regions do better where there are any, and so does the simplex method while it gets on. */
bool turn_of_prices(Scope *turn, Solver *solver) {
    if (solver->piece->instance.paths || solver->has_regions || !solver->cutter.is_wandering ||
        !uses(solver->settings, TECHNIQUE_LAGRANGE))
        return false;
    if (!solver->lagrangian)
        solver->lagrangian = lagrangian_new(solver->scope, solver->piece);
    lagrangian_run(turn, solver->lagrangian, solver->settings->certify);
    return true;
}

/* The sizes go round, and each round is more patient. */
bool turn_of_regions(Scope *turn, Solver *solver) {
    int n = solver->piece->instance.graph->n;
    if (!solver->cuts_have_stalled || !solver->has_regions)
        return false;
    do {
        sweep_again(turn, &solver->cutter, solver->region_size, solver->region_patience,
                    solver->threads);
        solver->region_size += solver->region_size * 3 / 4;
        if (solver->region_size > MIN(n / 2, NODES_PER_PATIENCE * solver->region_patience)) {
            solver->region_size = SMALLEST_REGION + random_below(solver->random, SMALLEST_REGION);
            solver->region_patience += 2;
        }
    } while (!solver->piece->settled && !scope_spend(turn, n));
    return true;
}

bool turn_of_windows(Scope *turn, Solver *solver) {
    bool is_due = solver->cutter.piece && uses(solver->settings, TECHNIQUE_WINDOWS);
    if (is_due)
        mend(turn, &solver->of_best, &solver->cutter);
    return is_due;
}

bool turn_of_mending(Scope *turn, Solver *solver) {
    bool is_due = solver->cuts_have_stalled && uses(solver->settings, TECHNIQUE_WINDOWS);
    if (is_due)
        mend(turn, &solver->of_values, &solver->cutter);
    return is_due;
}

int ask_hamilton(Scope *scope, const Instance *instance, const Settings *settings, Solution *best,
                 int bound) {
    Solution own = *best;
    own.bound = MAX(own.bound, bound);
    if (!solution_settled(&own, settings))
        hamilton_solve(scope, instance, settings, &own);
    best->leaves = own.leaves;
    if (!settings->certify)
        best->bound = own.bound;
    return own.bound;
}

bool turn_of_hamilton(Scope *turn, Solver *solver) {
    Tally *tally = solver->piece->tally;
    if (!uses(solver->settings, TECHNIQUE_HAMILTON))
        return false;
    turn->muted = true;
    Settings settings = *solver->settings;
    settings.threads = 1;
    settings.seed = random_bits(solver->random);
    solver->hamilton_bound = ask_hamilton(turn, tally->instance, &settings, tally->whole,
                                          MAX(solver->hamilton_bound, tally->bound));
    tally_update_whole(solver->scope, tally);
    return true;
}

bool turn_of_dive(Scope *turn, Solver *solver) {
    if (solver->cuts_have_stalled)
        dive(turn, &solver->cutter);
    return solver->cuts_have_stalled;
}

bool turn_of_dp(Scope *turn, Solver *solver) {
    bool is_due = solver->cuts_have_stalled && solver->may_be_thin;
    if (is_due)
        solver->may_be_thin =
            solve_if_thin(turn, solver->piece, solver->settings) || scope_stopped(turn);
    return is_due;
}

bool turn_of_branching(Scope *turn, Solver *solver) {
    if (!solver->cuts_have_stalled)
        return false;
    if (!solver->tree)
        solver->tree = tree_new(&solver->cutter);
    branch_and_cut(turn, solver->tree);
    return true;
}

bool turn_of_sat(Scope *turn, Solver *solver) {
#ifdef HAVE_CADICAL
    const Proof *losses = solver->piece->losses;
    if (losses && losses != solver->refuted &&
        (!solver->refuter || losses->limit <= refute_limit(solver->refuter))) {
        solver->refuted = losses;
        if (solver->refuter)
            scope_close(solver->refuter_scope);
        solver->refuter_scope = scope_open(solver->scope);
        solver->refuter =
            refute_start(solver->refuter_scope, solver->piece, losses, solver->random);
    }
    if (solver->refuter)
        refute_continue(solver->refuter, turn);
#else
    (void)turn;
#endif
    return solver->refuter;
}
