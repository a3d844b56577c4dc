/*
 * The techniques take turns that grow, so none costs more than a share of the whole. A technique's
 * share rises while it closes the gap, and falls while it does not, but never to nothing.
 */
#include "engines/auto/schedule.h"

#include <math.h>

#include "engines/auto/turns.h"
#include "model/finishing.h"

enum { LONG_WALK = 12 };
enum { FIRST_TURN = 50000, FIRST_TURN_PER_ARC = 10, GROWTH_SHARE = 4, QUICK_SHARE = 60 };
enum { GAP_FOR_SAT = 2 };
static const double LEAST_FAVOUR = 0.25, MOST_FAVOUR = 2, FADING = 0.7;

/* For each node and arc, to build or factorize a relaxation, which cannot be cut short. */
static const double RELAXATION_SECONDS = 0.4e-6;

/* A turn that `fades` should bring something each time. The others keep their share. */
typedef struct Turn {
    const char *stage;
    unsigned duty;
    int share;
    bool fades;
    TakeTurn *take;
} Turn;

static const Turn TURNS[] = {{"cuts", DUTY_RELAX, 12, true, turn_of_cuts},
                             {"local search", DUTY_IMPROVE, 3, true, turn_of_search},
                             {"cuts", DUTY_RELAX, 12, true, turn_of_prices},
                             {"cuts", DUTY_RELAX, 4, true, turn_of_regions},
                             {"hamiltonian", DUTY_HAMILTON, 6, true, turn_of_hamilton},
                             {"local search", DUTY_RELAX, 2, true, turn_of_windows},
                             {"local search", DUTY_RELAX, 3, true, turn_of_mending},
                             {"branch and cut", DUTY_RELAX, 2, true, turn_of_dive},
                             {"dynamic program", DUTY_RELAX, 2, false, turn_of_dp},
                             {"branch and cut", DUTY_RELAX, 8, true, turn_of_branching},
                             {"sat", DUTY_REFUTE, 12, false, turn_of_sat}};
enum { TURN_OF_SEARCH = 1, TURN_COUNT = sizeof TURNS / sizeof *TURNS };

/* A turn that overruns, to finish a step, pays for that out of its next ones. */
typedef struct Account {
    double favour;
    int64_t credit;
} Account;

static void take_turn(Solver *solver, const Turn *turn, int64_t work, Account *account) {
    Piece *piece = solver->piece;
    int64_t gap = piece->limit - piece->score, before = scope_work(solver->scope);
    /* SAT closes a gap point by point, and each is dearer than the last. */
    if (turn->duty == DUTY_REFUTE)
        work /= MAX(1, gap - GAP_FOR_SAT);
    account->credit =
        MIN(account->credit, 0) + (int64_t)((double)work * turn->share * account->favour);
    if (account->credit <= 0)
        return;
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
    /* Gains come in bursts, so those of the earlier turns still count, each half as much. */
    for (double gain = INFINITY; !piece->settled && !scope_stopped(solver->scope);) {
        int64_t before = piece->score;
        double least = (double)(piece->limit - before) / QUICK_SHARE;
        if (gain <= least)
            return;
        take_turn(solver, &TURNS[TURN_OF_SEARCH], work, &(Account){MOST_FAVOUR, 0});
        gain = (MIN(gain, 4 * least) + (double)(piece->score - before)) / 2;
    }
}

void piece_solve(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                 unsigned duties, int threads) {
    const Digraph *graph = piece->instance.graph;
    Solver solver = solver_new(scope, piece, settings, random, threads);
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
