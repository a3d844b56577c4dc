#include "engines/hamilton/schedule.h"

#include "base/parallel.h"
#include "engines/hamilton/members.h"

#include <string.h>

/* Turns are measured in steps for each edge, and small meshes count as this many edges more. */
enum { EXTRA_EDGES = 50, GLANCE_PER_EDGE = 200, FIRST_TURN_PER_EDGE = 400, TURN_GROWTH = 3 };
enum { MAX_LANES = 8 };

static const int64_t LONGEST_TURN = (int64_t)1 << 52;

typedef struct Race {
    const Mesh *mesh;
    const Settings *settings;
    int64_t work_left; /* threads do not inherit a work limit */
    bool pairings_retired;
    atomic_bool won;
    Outcome outcome;
    bool *tour;
    const char **method;
} Race;

static bool run_turn(Race *race, Lane *lane, Member member, int64_t work) {
    Outcome outcome = lane_run(lane, member, work);
    if (outcome != OUTCOME_UNKNOWN && !atomic_exchange(&race->won, true)) {
        race->outcome = outcome;
        *race->method = member_name(member);
        if (outcome == OUTCOME_FOUND)
            memcpy(race->tour, lane->tour, (size_t)race->mesh->m * sizeof *race->tour);
    }
    return race->won;
}

static int64_t turn_for(const Mesh *mesh, int per_edge) {
    return ((int64_t)mesh->m + EXTRA_EDGES) * per_edge;
}

/* The members that need next to no setting up, and then the program in case the mesh is thin. */
static void run_opening(Scope *scope, Race *race, int per_edge, bool with_pairings) {
    Scope *own = scope_open(scope);
    Lane lane = lane_new(own, race->mesh, race->settings, 0);
    int64_t work = turn_for(race->mesh, per_edge);
    lane.random.state += (uint64_t)per_edge;
    if (!run_turn(race, &lane, MEMBER_ROTATION, work) &&
        !run_turn(race, &lane, MEMBER_BACKTRACKING, work / 2) && with_pairings)
        run_turn(race, &lane, MEMBER_PAIRINGS, work);
    race->pairings_retired = lane.retired[MEMBER_PAIRINGS];
    scope_close(own);
}

/* What has resisted the opening is most likely to yield to SAT, which also keeps what it learns. */
static int64_t share_of(const Lane *lane, Member member, int64_t turn) {
    static const int DIVISORS[MEMBER_COUNT] = {[MEMBER_BACKTRACKING] = 32,
                                               [MEMBER_ROTATION] = 16,
                                               [MEMBER_PAIRINGS] = 8,
                                               [MEMBER_GADGETS] = 1,
                                               [MEMBER_SAT] = 1};
    return lane->retired[MEMBER_SAT] ? turn : turn / DIVISORS[member];
}

/* The first lane runs every member. The others run SAT alone if they can, with other seeds. */
static bool has_turn(const Lane *lane, Member member) {
    if (lane->retired[member] || lane->index == 0 || member == MEMBER_SAT)
        return !lane->retired[member];
    return lane->retired[MEMBER_SAT] && member <= MEMBER_ROTATION;
}

static void run_lane(Scope *scope, int index, void *data) {
    Race *race = data;
    scope_watch(scope, &race->won);
    scope_limit_work(scope, race->work_left);
    Lane lane = lane_new(scope, race->mesh, race->settings, index);
    lane.retired[MEMBER_PAIRINGS] = race->pairings_retired;
    int64_t turn = turn_for(race->mesh, FIRST_TURN_PER_EDGE * TURN_GROWTH * TURN_GROWTH);
    for (bool active = true; active && !scope_stopped(scope);) {
        active = false;
        for (int i = MEMBER_COUNT - 1; i >= 0; i--) {
            Member member = (Member)i;
            if (!has_turn(&lane, member))
                continue;
            if (run_turn(race, &lane, member, share_of(&lane, member, turn)))
                return;
            active = true;
        }
        turn = MIN(turn * TURN_GROWTH, LONGEST_TURN);
    }
}

Outcome schedule_glance(Scope *scope, const Mesh *mesh, const Settings *settings, bool *tour,
                        const char **method) {
    Race race = {.mesh = mesh, .settings = settings, .tour = tour, .method = method};
    run_opening(scope, &race, GLANCE_PER_EDGE, false);
    return race.outcome;
}

Outcome schedule_search(Scope *scope, const Mesh *mesh, const Settings *settings, bool *tour,
                        const char **method) {
    Race race = {.mesh = mesh, .settings = settings, .tour = tour, .method = method};
    run_opening(scope, &race, FIRST_TURN_PER_EDGE, true);
    if (!race.won && !scope_stopped(scope)) {
        int lanes = MIN(settings->threads, MAX_LANES);
        race.work_left = scope->work_limit - scope_work(scope);
        parallel_for(scope, lanes, lanes, run_lane, &race);
    }
    return race.outcome;
}
