#include "engines/hamilton/algorithms.h"

#include "engines/hamilton/cycle/rotation.h"
#include "engines/hamilton/search/backtrack.h"
#include "engines/hamilton/search/sat.h"
#include "engines/hamilton/search/walking.h"
#include "engines/hamilton/tables/gadgets.h"
#include "engines/hamilton/tables/pairings.h"
#include "engines/hamilton/tables/wide_gadgets.h"

/* Beyond this, steps of the SAT solver that cannot be stopped would overrun a time limit. */
enum { MAX_SAT_EDGES = 300000 };

/* Freeing a large SAT solver takes long, and must be over by the time limit too. */
static const double FREEING_SECONDS_PER_EDGE = 3e-6;

/* While rotation makes progress, it may go on for this many turns. */
enum { ROTATION_OVERTIME = 16 };

/* So may the walk, whose patience is counted in passes over the graph. */
enum { WALKING_OVERTIME = 64, WALKING_PASS_PER_EDGE = 100 };

/* The program may finish if it is expected to do so within this many turns. */
enum { PAIRINGS_OVERTIME = 256 };

/* It then gets this multiple of the work that is expected. */
enum { PAIRINGS_MARGIN = 8 };

typedef struct Turn {
    Runner *runner;
    Algorithm algorithm;
    int64_t work;
    Outcome outcome;
} Turn;

static Outcome run_backtracking(Scope *scope, Runner *runner, int64_t work) {
    scope_limit_work(scope, work);
    return backtrack_solve(scope, runner->graph, random_bits(&runner->random), runner->tour);
}

static Outcome run_rotation(Scope *scope, Runner *runner, int64_t work) {
    scope_limit_work(scope, ROTATION_OVERTIME * work);
    return rotation_solve(scope, runner->graph, random_bits(&runner->random), work, runner->tour);
}

static Outcome run_walking(Scope *scope, Runner *runner, int64_t work) {
    scope_limit_work(scope, WALKING_OVERTIME * work);
    int patience = (int)MIN(1 + work / WALKING_PASS_PER_EDGE / (runner->graph->m + 1), INT32_MAX);
    return walking_solve(scope, runner->graph, random_bits(&runner->random), patience,
                         runner->tour);
}

static Outcome run_pairings(Scope *scope, Runner *runner, int64_t work) {
    const Decomposition *decomposition =
        pairings_decompose(scope, runner->graph, work, random_bits(&runner->random));
    if (!decomposition) {
        runner->retired[ALGORITHM_PAIRINGS] = true;
        return OUTCOME_UNKNOWN;
    }
    double expected = pairings_expected_work(decomposition), allowed = (double)work;
    if (expected < PAIRINGS_OVERTIME * allowed)
        allowed = MAX(allowed, PAIRINGS_MARGIN * expected);
    scope_limit_work(scope, (int64_t)MIN(allowed, 0x1p62));
    return pairings_solve(scope, runner->graph, decomposition, runner->settings, runner->tour);
}

static Outcome run_gadgets(Scope *scope, Runner *runner, int64_t work) {
    scope_limit_work(scope, work);
    Partition partition = partition_new(scope, runner->graph, runner->settings);
    find_gadgets(&partition, MAX_GADGET_ROWS);
    runner->retired[ALGORITHM_GADGETS] = !scope_stopped(scope);
    return partition_read(&partition, runner->tour);
}

#ifdef HAVE_CADICAL
enum { HAS_SAT = true };

static Outcome start_sat(Runner *runner) {
    static const int GADGET_ROWS[] = {8, 12, 4, 24};
    Partition partition = partition_new(runner->sat_scope, runner->graph, runner->settings);
    if (uses(runner->settings, TECHNIQUE_SEPARATORS)) {
        find_wide_gadgets(&partition, random_bits(&runner->random));
        find_gadgets(&partition, GADGET_ROWS[runner->index % 4]);
        if (partition.subgraphs.count > runner->graph->m)
            note_technique(runner->scope, TECHNIQUE_SEPARATORS);
    }
    if (partition.outcome == OUTCOME_UNKNOWN)
        runner->sat = sat_start(&partition, random_bits(&runner->random));
    return partition_read(&partition, runner->tour);
}

static Outcome run_sat(Scope *scope, Runner *runner, int64_t work) {
    Outcome outcome = runner->sat ? OUTCOME_UNKNOWN : start_sat(runner);
    if (runner->sat) {
        scope_limit_seconds(scope, scope_seconds_left(runner->sat_scope));
        scope_limit_work(scope, work);
        outcome = sat_continue(runner->sat, scope, runner->tour);
    }
    runner->retired[ALGORITHM_SAT] = scope_stopped(runner->sat_scope);
    return outcome;
}
#else
enum { HAS_SAT = false };
#define run_sat NULL
#endif

static const struct {
    const char *name;
    Technique technique;
    Outcome (*run)(Scope *scope, Runner *runner, int64_t work);
} ALGORITHMS[ALGORITHM_COUNT] = {
    [ALGORITHM_BACKTRACKING] = {"forcing", TECHNIQUE_FORCING, run_backtracking},
    [ALGORITHM_ROTATION] = {"rotation", TECHNIQUE_ROTATION, run_rotation},
    [ALGORITHM_WALKING] = {"localsearch", TECHNIQUE_LOCAL_SEARCH, run_walking},
    [ALGORITHM_PAIRINGS] = {"pairings", TECHNIQUE_PAIRINGS, run_pairings},
    [ALGORITHM_GADGETS] = {"separators", TECHNIQUE_SEPARATORS, run_gadgets},
    [ALGORITHM_SAT] = {"sat", TECHNIQUE_SAT, run_sat},
};

const char *algorithm_name(Algorithm algorithm) {
    return ALGORITHMS[algorithm].name;
}

Runner runner_new(Scope *scope, const Ugraph *graph, const Settings *settings, int index) {
    Runner runner = {.scope = scope,
                     .graph = graph,
                     .settings = settings,
                     .index = index,
                     .random = {mix_bits(settings->seed) + (uint64_t)index},
                     .sat_scope = scope_open(scope),
                     .tour = NEW(scope, bool, graph->m)};
    scope_limit_seconds(runner.sat_scope,
                        scope_seconds_left(scope) - FREEING_SECONDS_PER_EDGE * graph->m);
    for (int algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
        runner.retired[algorithm] = !uses(settings, ALGORITHMS[algorithm].technique);
    runner.retired[ALGORITHM_SAT] |= !HAS_SAT || graph->m > MAX_SAT_EDGES;
    /* SAT starts with gadgets of its own. */
    runner.retired[ALGORITHM_GADGETS] |= !runner.retired[ALGORITHM_SAT];
    return runner;
}

static void take_turn(Scope *scope, void *data) {
    Turn *turn = data;
    turn->outcome = ALGORITHMS[turn->algorithm].run(scope, turn->runner, turn->work);
}

Outcome runner_run(Runner *runner, Algorithm algorithm, int64_t work) {
    Turn turn = {runner, algorithm, work, OUTCOME_UNKNOWN};
    if (runner->retired[algorithm] || scope_stopped(runner->scope))
        return OUTCOME_UNKNOWN;
    if (runner->index == 0)
        scope_stage(runner->scope, algorithm_name(algorithm));
    if (!scope_attempt(runner->scope, take_turn, &turn))
        runner->retired[algorithm] = true;
    if (algorithm == ALGORITHM_SAT && runner->retired[algorithm])
        scope_close(runner->sat_scope);
    if (turn.outcome != OUTCOME_UNKNOWN)
        note_technique(runner->scope, ALGORITHMS[algorithm].technique);
    return turn.outcome;
}
