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
#include "engines/hamilton/engine.h"
#include "model/finishing.h"

enum { LONG_WALK = 12, IDLE_CUT_ROUNDS = 3 };
enum { FIRST_TURN = 50000, FIRST_TURN_PER_ARC = 10, GROWTH_SHARE = 4 };
static const double LEAST_FAVOUR = 0.25, MOST_FAVOUR = 2, FADING = 0.7;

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
    bool cuts_have_stalled;
    Mender mender;
    Tree *tree;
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

static bool turn_of_cuts(Scope *turn, Solver *solver) {
    if (!solver->cutter.piece) {
        solver->cutter = cutter_new(solver->scope, solver->piece, solver->settings, solver->random);
        solver->sweeper = sweeper_new(&solver->cutter);
    }
    if (solver->sweeper && sweep_regions(turn, solver->sweeper, solver->threads))
        solver->sweeper = NULL;
    if (!solver->sweeper &&
        cut_rounds(turn, &solver->cutter, solver->cuts_have_stalled ? 1 : IDLE_CUT_ROUNDS))
        solver->cuts_have_stalled = true;
    return true;
}

static bool turn_of_mending(Scope *turn, Solver *solver) {
    bool is_due = solver->cuts_have_stalled && uses(solver->settings, TECHNIQUE_WINDOWS);
    if (is_due)
        mend(turn, &solver->mender, &solver->cutter);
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

/* A turn that `fades` should bring something each time. The others pay off only at their end. */
typedef struct Turn {
    const char *stage;
    unsigned duty;
    int share;
    bool fades;
    bool (*take)(Scope *turn, Solver *solver);
} Turn;

static const Turn TURNS[] = {{"local search", DUTY_IMPROVE, 3, true, turn_of_search},
                             {"cuts", DUTY_RELAX, 6, true, turn_of_cuts},
                             {"hamiltonian", DUTY_HAMILTON, 6, true, turn_of_hamilton},
                             {"local search", DUTY_RELAX, 3, true, turn_of_mending},
                             {"branch and cut", DUTY_RELAX, 2, true, turn_of_dive},
                             {"dynamic program", DUTY_RELAX, 2, false, turn_of_dp},
                             {"branch and cut", DUTY_RELAX, 4, false, turn_of_branching}};
enum { TURN_COUNT = sizeof TURNS / sizeof *TURNS };

/* A turn that overruns, to finish a step, pays for that out of its next ones. */
typedef struct Account {
    double favour;
    int64_t credit;
} Account;

static void take_turn(Solver *solver, const Turn *turn, int64_t work, Account *account) {
    Piece *piece = solver->piece;
    account->credit =
        MIN(account->credit, 0) + (int64_t)((double)work * turn->share * account->favour);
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

void piece_solve(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                 unsigned duties, int threads) {
    const Digraph *graph = piece->instance.graph;
    Solver solver = {.scope = scope,
                     .piece = piece,
                     .settings = settings,
                     .random = random,
                     .threads = threads,
                     .parent = NEW(scope, int, graph->n),
                     .mender = mender_new(scope, piece),
                     .may_be_thin = uses(settings, TECHNIQUE_DP) && !settings->certify};
    Account accounts[TURN_COUNT];
    for (int k = 0; k < TURN_COUNT; k++)
        accounts[k] = (Account){1, 0};
    /* Even a thread that does not search needs a fair solution to start its program from. */
    if (!(duties & DUTY_IMPROVE))
        take_turn(&solver, &TURNS[0], FIRST_TURN_PER_ARC * (int64_t)graph->m, &accounts[0]);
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
