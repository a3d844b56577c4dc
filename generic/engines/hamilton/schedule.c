#include "engines/hamilton/schedule.h"

#include "base/parallel.h"
#include "engines/hamilton/algorithms.h"

#include <string.h>

/* Turns are measured in steps for each edge, and small graphs count as this many edges more. */
enum { EXTRA_EDGES = 50, FIRST_TRY_PER_EDGE = 200, FIRST_TURN_PER_EDGE = 400, TURN_GROWTH = 3 };
enum { MAX_RUNNERS = 8 };

static const int64_t LONGEST_TURN = (int64_t)1 << 52;

typedef struct Race {
    const Ugraph *graph;
    const Settings *settings;
    int64_t work_left; /* threads do not inherit a work limit */
    bool pairings_retired;
    atomic_bool won;
    Outcome outcome;
    bool *tour;
    const char **method;
} Race;

static bool run_turn(Race *race, Runner *runner, Algorithm algorithm, int64_t work) {
    Outcome outcome = runner_run(runner, algorithm, work);
    if (outcome != OUTCOME_UNKNOWN && !atomic_exchange(&race->won, true)) {
        race->outcome = outcome;
        *race->method = algorithm_name(algorithm);
        if (outcome == OUTCOME_FOUND)
            memcpy(race->tour, runner->tour, (size_t)race->graph->m * sizeof *race->tour);
    }
    return race->won;
}

static int64_t turn_for(const Ugraph *graph, int per_edge) {
    return ((int64_t)graph->m + EXTRA_EDGES) * per_edge;
}

/* The algorithms that need next to no setting up, and then the walk and the program. */
static void run_opening(Scope *scope, Race *race, int per_edge, bool thorough) {
    Scope *own = scope_open(scope);
    Runner runner = runner_new(own, race->graph, race->settings, 0);
    int64_t work = turn_for(race->graph, per_edge);
    runner.random.state += (uint64_t)per_edge;
    if (!run_turn(race, &runner, ALGORITHM_ROTATION, work) &&
        !run_turn(race, &runner, ALGORITHM_BACKTRACKING, work / 2) && thorough &&
        !run_turn(race, &runner, ALGORITHM_WALKING, work))
        run_turn(race, &runner, ALGORITHM_PAIRINGS, work);
    race->pairings_retired = runner.retired[ALGORITHM_PAIRINGS];
    scope_close(own);
}

/* What has resisted the opening is most likely to yield to SAT, which also keeps what it learns. */
static int64_t share_of(const Runner *runner, Algorithm algorithm, int64_t turn) {
    static const int DIVISORS[ALGORITHM_COUNT] = {
        [ALGORITHM_BACKTRACKING] = 32, [ALGORITHM_ROTATION] = 16, [ALGORITHM_WALKING] = 16,
        [ALGORITHM_PAIRINGS] = 8,      [ALGORITHM_GADGETS] = 1,   [ALGORITHM_SAT] = 1};
    return runner->retired[ALGORITHM_SAT] ? turn : turn / DIVISORS[algorithm];
}

/* The first runner runs every algorithm. The others run SAT alone if they can, with other seeds. */
static bool has_turn(const Runner *runner, Algorithm algorithm) {
    if (runner->retired[algorithm] || runner->index == 0 || algorithm == ALGORITHM_SAT)
        return !runner->retired[algorithm];
    return runner->retired[ALGORITHM_SAT] && algorithm <= ALGORITHM_WALKING;
}

static void run_runner(Scope *scope, int index, void *data) {
    Race *race = data;
    scope_watch(scope, &race->won);
    scope_limit_work(scope, race->work_left);
    Runner runner = runner_new(scope, race->graph, race->settings, index);
    runner.retired[ALGORITHM_PAIRINGS] = race->pairings_retired;
    int64_t turn = turn_for(race->graph, FIRST_TURN_PER_EDGE * TURN_GROWTH * TURN_GROWTH);
    for (bool active = true; active && !scope_stopped(scope);) {
        active = false;
        for (int i = ALGORITHM_COUNT - 1; i >= 0; i--) {
            Algorithm algorithm = (Algorithm)i;
            if (!has_turn(&runner, algorithm))
                continue;
            if (run_turn(race, &runner, algorithm, share_of(&runner, algorithm, turn)))
                return;
            active = true;
        }
        turn = MIN(turn * TURN_GROWTH, LONGEST_TURN);
    }
}

Outcome schedule_first_try(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                           const char **method) {
    Race race = {.graph = graph, .settings = settings, .tour = tour, .method = method};
    run_opening(scope, &race, FIRST_TRY_PER_EDGE, false);
    return race.outcome;
}

Outcome schedule_search(Scope *scope, const Ugraph *graph, const Settings *settings, bool *tour,
                        const char **method) {
    Race race = {.graph = graph, .settings = settings, .tour = tour, .method = method};
    run_opening(scope, &race, FIRST_TURN_PER_EDGE, true);
    if (!race.won && !scope_stopped(scope)) {
        int runners = MIN(settings->threads, MAX_RUNNERS);
        race.work_left = scope->work_limit - scope_work(scope);
        parallel_for(scope, runners, runners, run_runner, &race);
    }
    return race.outcome;
}
