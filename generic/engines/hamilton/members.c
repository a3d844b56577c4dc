#include "engines/hamilton/members.h"

#include "engines/hamilton/search/backtrack.h"
#include "engines/hamilton/search/rotation.h"
#include "engines/hamilton/search/sat.h"
#include "engines/hamilton/tables/gadgets.h"
#include "engines/hamilton/tables/knots.h"
#include "engines/hamilton/tables/pairings.h"

/* Beyond this, steps of the SAT solver that cannot be stopped would overrun a time limit. */
enum { MAX_SAT_EDGES = 300000 };

/* Freeing a large SAT solver takes long, and must be over by the time limit too. */
static const double FREEING_SECONDS_PER_EDGE = 3e-6;

/* While rotation makes progress, it may go on for this many turns. */
enum { ROTATION_OVERTIME = 16 };

/* The program may finish if it is expected to do so within this many turns. */
enum { PAIRINGS_OVERTIME = 256 };

/* It then gets this multiple of the work that is expected. */
enum { PAIRINGS_MARGIN = 8 };

typedef struct Turn {
    Lane *lane;
    Member member;
    int64_t work;
    Outcome outcome;
} Turn;

static Outcome run_backtracking(Scope *scope, Lane *lane, int64_t work) {
    scope_limit_work(scope, work);
    return backtrack_solve(scope, lane->mesh, random_bits(&lane->random), lane->tour);
}

static Outcome run_rotation(Scope *scope, Lane *lane, int64_t work) {
    scope_limit_work(scope, ROTATION_OVERTIME * work);
    return rotation_solve(scope, lane->mesh, random_bits(&lane->random), work, lane->tour);
}

static Outcome run_pairings(Scope *scope, Lane *lane, int64_t work) {
    const Decomposition *decomposition =
        pairings_decompose(scope, lane->mesh, work, random_bits(&lane->random));
    if (!decomposition) {
        lane->retired[MEMBER_PAIRINGS] = true;
        return OUTCOME_UNKNOWN;
    }
    double expected = pairings_expected_work(decomposition), allowed = (double)work;
    if (expected < PAIRINGS_OVERTIME * allowed)
        allowed = MAX(allowed, PAIRINGS_MARGIN * expected);
    scope_limit_work(scope, (int64_t)MIN(allowed, 0x1p62));
    return pairings_solve(scope, lane->mesh, decomposition, lane->settings, lane->tour);
}

static Outcome run_gadgets(Scope *scope, Lane *lane, int64_t work) {
    scope_limit_work(scope, work);
    Mosaic mosaic = mosaic_new(scope, lane->mesh, lane->settings);
    find_gadgets(&mosaic, MAX_GADGET_ROWS);
    lane->retired[MEMBER_GADGETS] = !scope_stopped(scope);
    return mosaic_read(&mosaic, lane->tour);
}

#ifdef HAVE_CADICAL
enum { HAS_SAT = true };

static Outcome start_sat(Lane *lane) {
    static const int GADGET_ROWS[] = {8, 12, 4, 24};
    Mosaic mosaic = mosaic_new(lane->sat_scope, lane->mesh, lane->settings);
    if (uses(lane->settings, TECHNIQUE_SEPARATORS)) {
        find_knots(&mosaic, random_bits(&lane->random));
        find_gadgets(&mosaic, GADGET_ROWS[lane->index % 4]);
    }
    if (mosaic.outcome == OUTCOME_UNKNOWN)
        lane->sat = sat_start(&mosaic, random_bits(&lane->random));
    return mosaic_read(&mosaic, lane->tour);
}

static Outcome run_sat(Scope *scope, Lane *lane, int64_t work) {
    Outcome outcome = lane->sat ? OUTCOME_UNKNOWN : start_sat(lane);
    if (lane->sat) {
        scope_limit_seconds(scope, scope_seconds_left(lane->sat_scope));
        scope_limit_work(scope, work);
        outcome = sat_continue(lane->sat, scope, lane->tour);
    }
    lane->retired[MEMBER_SAT] = scope_stopped(lane->sat_scope);
    return outcome;
}
#else
enum { HAS_SAT = false };
#define run_sat NULL
#endif

static const struct {
    const char *name;
    Technique technique;
    Outcome (*run)(Scope *scope, Lane *lane, int64_t work);
} MEMBERS[MEMBER_COUNT] = {
    [MEMBER_BACKTRACKING] = {"forcing", TECHNIQUE_FORCING, run_backtracking},
    [MEMBER_ROTATION] = {"rotation", TECHNIQUE_ROTATION, run_rotation},
    [MEMBER_PAIRINGS] = {"pairings", TECHNIQUE_PAIRINGS, run_pairings},
    [MEMBER_GADGETS] = {"separators", TECHNIQUE_SEPARATORS, run_gadgets},
    [MEMBER_SAT] = {"sat", TECHNIQUE_SAT, run_sat},
};

const char *member_name(Member member) {
    return MEMBERS[member].name;
}

Lane lane_new(Scope *scope, const Mesh *mesh, const Settings *settings, int index) {
    Lane lane = {.scope = scope,
                 .mesh = mesh,
                 .settings = settings,
                 .index = index,
                 .random = {mix_bits(settings->seed) + (uint64_t)index},
                 .sat_scope = scope_open(scope),
                 .tour = NEW(scope, bool, mesh->m)};
    scope_limit_seconds(lane.sat_scope,
                        scope_seconds_left(scope) - FREEING_SECONDS_PER_EDGE * mesh->m);
    for (int member = 0; member < MEMBER_COUNT; member++)
        lane.retired[member] = !uses(settings, MEMBERS[member].technique);
    lane.retired[MEMBER_SAT] |= !HAS_SAT || mesh->m > MAX_SAT_EDGES;
    /* SAT starts with gadgets of its own. */
    lane.retired[MEMBER_GADGETS] |= !lane.retired[MEMBER_SAT];
    return lane;
}

static void take_turn(Scope *scope, void *data) {
    Turn *turn = data;
    turn->outcome = MEMBERS[turn->member].run(scope, turn->lane, turn->work);
}

Outcome lane_run(Lane *lane, Member member, int64_t work) {
    Turn turn = {lane, member, work, OUTCOME_UNKNOWN};
    if (lane->retired[member] || scope_stopped(lane->scope))
        return OUTCOME_UNKNOWN;
    if (lane->index == 0)
        scope_stage(lane->scope, member_name(member));
    if (!scope_attempt(lane->scope, take_turn, &turn))
        lane->retired[member] = true;
    if (member == MEMBER_SAT && lane->retired[member])
        scope_close(lane->sat_scope);
    return turn.outcome;
}
