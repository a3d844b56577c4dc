/*
 * The techniques take turns that grow, so none costs more than a share of the whole. A technique's
 * share rises while it closes the gap, and falls while it does not, but never to nothing.
 */
#include "engines/auto/schedule.h"

#include <limits.h>

#include "engines/auto/exact/branch.h"
#include "engines/auto/exact/mend.h"
#include "engines/auto/exact/thin.h"
#include "engines/auto/local/walk.h"
#include "engines/auto/regions/sweep.h"
#include "engines/auto/relax/proof.h"
#include "engines/auto/sat/refute.h"
#include "engines/hamilton/engine.h"
#include "model/finishing.h"

enum { LONG_WALK = 12, SMALLEST_REGION = 40, IDLE_CUT_ROUNDS = 3 };
enum { FIRST_TURN = 50000, FIRST_TURN_PER_ARC = 10, GROWTH_SHARE = 4, QUICK_SHARE = 20 };
static const double LEAST_FAVOUR = 0.25, MOST_FAVOUR = 2, FADING = 0.7;

/* On a larger piece the SAT solver does not even find picks that avoid the losses. */
enum { MOST_ARCS_TO_REFUTE = 30000 };

/* For each node and arc, to build or factorize a relaxation, which cannot be cut short. */
static const double RELAXATION_SECONDS = 0.4e-6;

typedef struct Solver {
    Scope *scope;
    Piece *piece;
    const Settings *settings;
    Random *random;
    int threads;

    Scope *walker_scope;
    Walker *walker;
    int *parent, walker_score;

    Cutter cutter;
    Sweeper *sweeper; /* NULL once the whole program is being solved */
    bool has_regions, cuts_have_stalled;
    int region_size, region_patience;
    Mender of_best, of_values;
    Tree *tree;
    Scope *refuter_scope;
    Refuter *refuter;
    const Proof *refuted; /* whose losses it has */
    int hamilton_bound;
    bool may_be_thin;
} Solver;

/* Each returns false if it is not the time for it. */

/* The search adapts as it goes, so it starts again only from a better solution. */
static bool turn_of_search(Scope *turn, Solver *solver) {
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

static bool turn_of_cuts(Scope *turn, Solver *solver) {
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

/* The sizes go round, and each round is more patient. */
static bool turn_of_regions(Scope *turn, Solver *solver) {
    int n = solver->piece->instance.graph->n;
    if (!solver->cuts_have_stalled || !solver->has_regions)
        return false;
    do {
        sweep_again(turn, &solver->cutter, solver->region_size, solver->region_patience,
                    solver->threads);
        solver->region_size += solver->region_size * 3 / 4;
        if (solver->region_size > MIN(n / 2, 50 * solver->region_patience)) {
            solver->region_size = SMALLEST_REGION + random_below(solver->random, SMALLEST_REGION);
            solver->region_patience += 2;
        }
    } while (!solver->piece->settled && !scope_spend(turn, n));
    return true;
}

static bool turn_of_windows(Scope *turn, Solver *solver) {
    bool is_due =
        (solver->sweeper || solver->cuts_have_stalled) && uses(solver->settings, TECHNIQUE_WINDOWS);
    if (is_due)
        mend(turn, &solver->of_best, &solver->cutter);
    return is_due;
}

static bool turn_of_mending(Scope *turn, Solver *solver) {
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

static bool turn_of_hamilton(Scope *turn, Solver *solver) {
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

static bool turn_of_dive(Scope *turn, Solver *solver) {
    if (solver->cuts_have_stalled && !false)
        dive(turn, &solver->cutter);
    return solver->cuts_have_stalled;
}

static bool turn_of_dp(Scope *turn, Solver *solver) {
    bool is_due = solver->cuts_have_stalled && solver->may_be_thin;
    if (is_due)
        solver->may_be_thin =
            solve_if_thin(turn, solver->piece, solver->settings) || scope_stopped(turn);
    return is_due;
}

static bool turn_of_branching(Scope *turn, Solver *solver) {
    if (!solver->cuts_have_stalled)
        return false;
    if (!solver->tree)
        solver->tree = tree_new(&solver->cutter);
    branch_and_cut(turn, solver->tree);
    return true;
}

static bool turn_of_sat(Scope *turn, Solver *solver) {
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

/* A turn that `fades` should bring something each time. The others pay off only at their end. */
typedef struct Turn {
    const char *stage;
    unsigned duty;
    int share;
    bool fades;
    bool (*take)(Scope *turn, Solver *solver);
} Turn;

static const Turn TURNS[] = {{"cuts", DUTY_RELAX, 12, true, turn_of_cuts},
                             {"local search", DUTY_IMPROVE, 3, true, turn_of_search},
                             {"cuts", DUTY_RELAX, 4, true, turn_of_regions},
                             {"hamiltonian", DUTY_HAMILTON, 6, true, turn_of_hamilton},
                             {"local search", DUTY_RELAX, 3, true, turn_of_windows},
                             {"local search", DUTY_RELAX, 3, true, turn_of_mending},
                             {"branch and cut", DUTY_RELAX, 2, true, turn_of_dive},
                             {"dynamic program", DUTY_RELAX, 2, false, turn_of_dp},
                             {"branch and cut", DUTY_RELAX, 4, false, turn_of_branching},
                             {"sat", DUTY_REFUTE, 12, false, turn_of_sat}};
enum { TURN_OF_SEARCH = 1, TURN_COUNT = sizeof TURNS / sizeof *TURNS };

/* A turn that overruns, to finish a step, pays for that out of its next ones. */
typedef struct Account {
    double favour;
    int64_t credit;
} Account;

static void take_turn(Solver *solver, const Turn *turn, int64_t work, Account *account) {
    Piece *piece = solver->piece;
    account->credit =
        MIN(account->credit, 0) + (int64_t)((double)work * (turn->duty == DUTY_REFUTE ? 1 : 1) *
                                            turn->share * account->favour);
    if (account->credit <= 0)
        return;
    int64_t gap = piece->limit - piece->score, before = scope_work(solver->scope);
    double size = (double)piece->instance.graph->n + piece->instance.graph->m;
    Scope *limited =
        scope_open_keeping(solver->scope, turn->duty == DUTY_RELAX ? RELAXATION_SECONDS * size : 0);
    scope_limit_work(limited, account->credit);
    bool is_taken = !scope_stopped(limited);
    if (is_taken) {
        scope_stage(limited, turn->stage);
        is_taken = turn->take(limited, solver);
    }
    scope_close(limited);
    account->credit -= scope_work(solver->scope) - before;
    if (is_taken && turn->fades)
        account->favour = piece->limit - piece->score < gap
                              ? MIN(MAX(account->favour, 0.5) * 2, MOST_FAVOUR)
                              : MAX(account->favour * FADING, LEAST_FAVOUR);
}

/* Every program starts from the best solution, and takes longer the more that loses. */
static void search_while_quick(Solver *solver) {
    Piece *piece = solver->piece;
    int64_t work = FIRST_TURN_PER_ARC * (int64_t)piece->instance.graph->m;
    for (int64_t before = -piece->limit;
         QUICK_SHARE * (piece->score - before) > piece->limit - piece->score && !piece->settled &&
         !scope_stopped(solver->scope);) {
        before = piece->score;
        take_turn(solver, &TURNS[TURN_OF_SEARCH], work, &(Account){MOST_FAVOUR, 0});
    }
}

void piece_solve(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                 unsigned duties, int threads) {
    const Digraph *graph = piece->instance.graph;
    Solver solver = {.scope = scope,
                     .piece = piece,
                     .settings = settings,
                     .random = random,
                     .threads = threads,
                     .has_regions = uses(settings, TECHNIQUE_REGIONS) && has_regions(scope, graph),
                     .region_size = SMALLEST_REGION,
                     .region_patience = 12,
                     .parent = NEW(scope, int, graph->n),
                     .of_best = mender_new(scope, piece, false),
                     .of_values = mender_new(scope, piece, true),
                     .may_be_thin = uses(settings, TECHNIQUE_DP) && !settings->certify};
    Account accounts[TURN_COUNT];
    for (int k = 0; k < TURN_COUNT; k++)
        accounts[k] = (Account){1, 0};
    if (solver.has_regions)
        search_while_quick(&solver);
    for (int64_t work = FIRST_TURN + FIRST_TURN_PER_ARC * (int64_t)graph->m;;
         work = MIN(work + work / GROWTH_SHARE, INT64_MAX / 256))
        for (int k = 0; k < TURN_COUNT; k++) {
            if (piece->settled || scope_stopped(scope))
                return;
            if (duties & TURNS[k].duty)
                take_turn(&solver, &TURNS[k], work, &accounts[k]);
        }
}

void piece_search(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    int *parent = NEW(scope, int, piece->instance.graph->n);
    piece_best(piece, parent);
    offer_improved(scope, piece, settings, parent, LONG_WALK, random);
}
