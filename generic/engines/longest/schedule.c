#include "engines/longest/schedule.h"

#include "engines/longest/branch.h"
#include "engines/longest/estimates.h"
#include "engines/longest/exchange.h"

enum { FIRST_TURN_PER_ARC = 100, EXTRA_ARCS = 100, FIRST_PATHS = 4 };
static const int64_t LONGEST_TURN = (int64_t)1 << 52;

typedef struct PathSchedule {
    Scope *scope;
    const PrizedGraph *prized;
    const Settings *settings;
    BestPath *best;
    IntList spare; /* for the local search, while the best path lies outside this graph */
    Random random;
    Scope *exact_scope;
    PathBrancher *brancher;
    int64_t turn;
} PathSchedule;

static bool is_open(const PathSchedule *schedule) {
    return schedule->best->length < schedule->best->bound && !scope_stopped(schedule->scope);
}

static void find_first_bounds(PathSchedule *schedule, const int *ahead) {
    lower_path_bound(schedule->best, bound_by_components(schedule->prized, ahead));
    if (!uses(schedule->settings, TECHNIQUE_FLOW) || !is_open(schedule))
        return;
    int64_t bound = bound_by_matching(schedule->scope, schedule->prized);
    if (bound < schedule->best->bound)
        note_technique(schedule->scope, TECHNIQUE_FLOW);
    lower_path_bound(schedule->best, bound);
}

static void estimate(PathSchedule *schedule) {
    const int *ahead = most_ahead(schedule->scope, schedule->prized);
    for (int i = 0; ahead && i < FIRST_PATHS; i++) {
        IntList path = deepest_path(schedule->scope, schedule->prized, ahead, &schedule->random);
        if (path.count > 0)
            offer_path(schedule->prized, schedule->best, &path);
        if (path.count > schedule->spare.count)
            schedule->spare = path;
    }
    if (ahead && !schedule->settings->certify)
        find_first_bounds(schedule, ahead);
}

static void lengthen(PathSchedule *schedule, const PrizedGraph *prized, IntList *path,
                     int64_t work) {
    int before = schedule->best->length;
    if (path->count < 2 || !is_open(schedule))
        return;
    scope_stage(schedule->scope, "localsearch");
    lengthen_path(schedule->scope, prized, path, work, &schedule->random, schedule->best);
    if (schedule->best->length > before)
        note_technique(schedule->scope, TECHNIQUE_LOCAL_SEARCH);
}

/* A fresh start on the few arcs that the linear program uses, and then on all. */
static void round_values(PathSchedule *schedule) {
    Scope *scratch = scope_open(schedule->scope);
    PrizedGraph support = *schedule->prized;
    support.graph = brancher_support(scratch, schedule->brancher);
    const int *ahead = support.graph ? most_ahead(scratch, &support) : NULL;
    if (ahead) {
        IntList path = deepest_path(scratch, &support, ahead, &schedule->random);
        lengthen(schedule, &support, &path, schedule->turn / 4);
        lengthen(schedule, schedule->prized, &path, schedule->turn / 2);
    }
    scope_close(scratch);
}

static void search_locally(PathSchedule *schedule) {
    if (schedule->brancher)
        round_values(schedule);
    IntList *path = &schedule->best->nodes;
    lengthen(schedule, schedule->prized, path->count > 0 ? path : &schedule->spare, schedule->turn);
}

static void search_exactly(Scope *turn, void *data) {
    PathSchedule *schedule = data;
    scope_stage(turn, "branch");
    if (!schedule->brancher)
        schedule->brancher =
            brancher_new(schedule->exact_scope, schedule->prized, schedule->settings,
                         &schedule->best->nodes, schedule->best);
    scope_limit_work(turn, schedule->turn);
    brancher_run(schedule->brancher, turn);
}

Certificate *search_prized_graph(Scope *scope, const PrizedGraph *prized, const Settings *settings,
                                 BestPath *best) {
    PathSchedule schedule = {.scope = scope,
                             .prized = prized,
                             .settings = settings,
                             .best = best,
                             .random = {mix_bits(settings->seed)},
                             .exact_scope = scope_open(scope),
                             .turn = FIRST_TURN_PER_ARC * ((int64_t)prized->graph->m + EXTRA_ARCS)};
    int first_bound = best->bound;
    estimate(&schedule);
    for (; is_open(&schedule); schedule.turn = MIN(2 * schedule.turn, LONGEST_TURN)) {
        if (uses(settings, TECHNIQUE_LOCAL_SEARCH))
            search_locally(&schedule);
        if (is_open(&schedule) && !scope_attempt(scope, search_exactly, &schedule)) {
            /* The memory has run out, and the proof so far is lost with it. */
            scope_close(schedule.exact_scope);
            best->bound = settings->certify ? first_bound : best->bound;
            return NULL;
        }
    }
    return settings->certify && schedule.brancher ? brancher_certificate(schedule.brancher) : NULL;
}
