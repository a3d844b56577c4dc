/*
 * The relaxation comes first, since it settles most pieces and gives a certificate. The techniques
 * take turns that grow, so none costs more than a share of the whole.
 */
#include "engines/auto/schedule.h"

#include "engines/auto/exact/branch.h"
#include "engines/auto/exact/improve.h"
#include "engines/auto/exact/mend.h"
#include "engines/auto/exact/refute.h"
#include "engines/auto/exact/thin.h"
#include "engines/auto/relax/proof.h"
#include "engines/hamilton/engine.h"
#include "model/finishing.h"

enum { LONG_WALK = 12, IDLE_CUT_ROUNDS = 2, IDLE_ROUNDING_ROUNDS = 4 };
enum { FIRST_TURN = 200000, FIRST_TURN_PER_ARC = 30, MOST_IDLE = 4 };

/* On a larger piece the SAT solver does not even find picks that avoid the losses. */
enum { MOST_ARCS_TO_REFUTE = 30000 };

/* For each node and arc, to build or factorize a relaxation, which cannot be cut short. */
static const double RELAXATION_SECONDS = 0.4e-6;

typedef enum Phase { PHASE_CUTS, PHASE_ROUNDING, PHASE_STALLED } Phase;

typedef struct Solver {
    Scope *scope;
    Piece *piece;
    const Settings *settings;
    Random *random;
    Phase phase;
    Cutter cutter;
    Improver improver;
    Mender mender;
    Refuter *refuter;
    bool may_be_thin;
} Solver;

static void share_losses(Scope *scope, Solver *solver) {
    if (!uses(solver->settings, TECHNIQUE_SAT) || solver->piece->settled ||
        solver->piece->instance.graph->m > MOST_ARCS_TO_REFUTE)
        return;
    Scope *owner = scope_open(scope);
    Proof *losses = NEW(owner, Proof, 1);
    if (proof_from_duals(owner, &solver->cutter.relaxation, losses))
        piece_share_losses(owner, solver->piece, losses);
    scope_close(owner);
}

static void turn_of_cuts(Scope *turn, Solver *solver) {
    if (!solver->cutter.piece)
        solver->cutter = cutter_new(solver->scope, solver->piece, solver->settings, solver->random);
    if (solver->phase == PHASE_CUTS && cut_rounds(turn, &solver->cutter, IDLE_CUT_ROUNDS, false)) {
        solver->phase = PHASE_ROUNDING;
        share_losses(turn, solver);
    }
    if (solver->phase != PHASE_CUTS && !solver->piece->settled &&
        cut_rounds(turn, &solver->cutter, IDLE_ROUNDING_ROUNDS,
                   uses(solver->settings, TECHNIQUE_ROUNDING)))
        solver->phase = PHASE_STALLED;
}

static void turn_of_search(Scope *turn, Solver *solver) {
    improve(turn, &solver->improver);
}

static void turn_of_mending(Scope *turn, Solver *solver) {
    if (solver->phase != PHASE_CUTS && uses(solver->settings, TECHNIQUE_WINDOWS))
        mend(turn, &solver->mender, &solver->cutter);
}

static void turn_of_hamilton(Scope *turn, Solver *solver) {
    Tally *tally = solver->piece->tally;
    if (!uses(solver->settings, TECHNIQUE_HAMILTON))
        return;
    turn->muted = true;
    Settings settings = *solver->settings;
    settings.threads = 1;
    settings.seed = random_bits(solver->random);
    solution_raise_bound(turn, tally->whole, tally->bound, NULL);
    if (!solution_settled(tally->whole, &settings))
        hamilton_solve(turn, tally->instance, &settings, tally->whole);
    tally_update_whole(solver->scope, tally);
}

static void turn_of_dive(Scope *turn, Solver *solver) {
    if (solver->phase == PHASE_STALLED)
        dive(turn, &solver->cutter);
}

static void turn_of_dp(Scope *turn, Solver *solver) {
    if (solver->phase == PHASE_STALLED && solver->may_be_thin)
        solver->may_be_thin =
            solve_if_thin(turn, solver->piece, solver->settings) || scope_stopped(turn);
}

static void turn_of_branching(Scope *turn, Solver *solver) {
    if (solver->phase == PHASE_STALLED)
        branch_and_cut(turn, &solver->cutter);
}

static void turn_of_sat(Scope *turn, Solver *solver) {
#ifdef HAVE_CADICAL
    const Proof *losses = solver->piece->losses;
    if (!solver->refuter && losses && solver->phase == PHASE_STALLED)
        solver->refuter = refute_start(solver->scope, solver->piece, losses, solver->random);
    if (solver->refuter)
        refute_continue(solver->refuter, turn);
#else
    (void)turn;
    (void)solver;
#endif
}

/* Once the cuts have stalled, a turn that `fades` gets less each time that it brings nothing. */
typedef struct Turn {
    const char *stage;
    unsigned duty;
    int share;
    bool fades;
    void (*take)(Scope *turn, Solver *solver);
} Turn;

static const Turn TURNS[] = {{"cuts", DUTY_RELAX, 4, true, turn_of_cuts},
                             {"local search", DUTY_RELAX, 4, true, turn_of_mending},
                             {"local search", DUTY_IMPROVE, 2, true, turn_of_search},
                             {"hamiltonian", DUTY_HAMILTON, 8, false, turn_of_hamilton},
                             {"branch and cut", DUTY_RELAX, 2, true, turn_of_dive},
                             {"dynamic program", DUTY_RELAX, 2, false, turn_of_dp},
                             {"branch and cut", DUTY_RELAX, 2, true, turn_of_branching},
                             {"sat", DUTY_REFUTE, 6, false, turn_of_sat}};
enum { TURN_COUNT = sizeof TURNS / sizeof *TURNS };

static void take_turn(Solver *solver, const Turn *turn, int64_t work, int *idle) {
    Piece *piece = solver->piece;
    int gap = piece->limit - piece->score;
    double size = (double)piece->instance.graph->n + piece->instance.graph->m;
    Scope *limited =
        scope_open_keeping(solver->scope, turn->duty == DUTY_RELAX ? RELAXATION_SECONDS * size : 0);
    scope_limit_work(limited, work * turn->share * MOST_IDLE / (MOST_IDLE + 2 * *idle));
    if (!scope_stopped(limited)) {
        scope_stage(limited, turn->stage);
        turn->take(limited, solver);
    }
    scope_close(limited);
    bool is_idle =
        turn->fades && solver->phase == PHASE_STALLED && piece->limit - piece->score == gap;
    *idle = is_idle ? MIN(*idle + 1, MOST_IDLE) : 0;
}

void piece_solve(Scope *scope, Piece *piece, const Settings *settings, Random *random,
                 unsigned duties) {
    Solver solver = {.scope = scope,
                     .piece = piece,
                     .settings = settings,
                     .random = random,
                     .phase = duties & DUTY_RELAX ? PHASE_CUTS : PHASE_STALLED,
                     .improver = improver_new(scope, piece, settings, random),
                     .mender = mender_new(scope, piece),
                     .may_be_thin = uses(settings, TECHNIQUE_DP)};
    int idle[TURN_COUNT] = {0};
    improve_by_walk(scope, &solver.improver, 1);
    for (int64_t work = FIRST_TURN + FIRST_TURN_PER_ARC * (int64_t)piece->instance.graph->m;;
         work = MIN(work + work / 2, INT64_MAX / 256))
        for (int k = 0; k < TURN_COUNT; k++) {
            if (piece->settled || scope_stopped(scope))
                return;
            if (duties & TURNS[k].duty)
                take_turn(&solver, &TURNS[k], work, &idle[k]);
        }
}

void piece_search(Scope *scope, Piece *piece, const Settings *settings, Random *random) {
    Improver improver = improver_new(scope, piece, settings, random);
    improve_by_walk(scope, &improver, LONG_WALK);
}
