/*
 * An end walks by steps that keep the score (Pósa's rotations, and their like between two paths).
 * It may shed a cycle, and has a few steps to take it in again; otherwise it goes back. A kick cuts
 * a path, and has as many steps to win the point back, which changes what lies around the ends.
 */
#include "engines/local/walk.h"

#include "engines/local/hanging.h"
#include "engines/local/step.h"

#include <float.h>
#include <string.h>

/* In work for each node and arc. */
enum { PASS = 40 };
enum { STEPS_IN_DEBT = 12, FIRST_CREDIT = 5, CREDIT_PER_NEW_NODE = 2, LONGEST_SHIFT = 32 };
enum {
    FAILURES_BEFORE_KICKS = 16,
    KICKS = 2,
    KICK_DISTANCE = 40,
    GAINS_AVERAGED = 32,
    RETREAT_GROWTH = 4
};
enum { ENDS_PER_FAILURE = 32, FEWEST_STEPS = 4, LEAST_CHECK = 24 };
static const double USUAL_STEPS = 20, STEPS_PER_WORK = 0.002, CHECK_PER_WORK = 0.0005;
static const double DISTANT_KICKS = 0.1, VISITS_TO_HALVE_TURNS = 20;

struct Walker {
    Cover cover;
    Hanging *hanging;
    Stepper stepper;
    Random *random;
    IntList ends; /* and nodes that have been ends */
    bool *listed;
    int next_end, failures;
    float fewest_visits;  /* at an end, when they were listed */
    double work_per_gain; /* of late; while it is little, walks and checks are short */
    int64_t work_since_gain;
    int *best, *latest, best_score;
};

static void list_end(Walker *walker, int v) {
    if (!walker->listed[v] && paths_is_end(&walker->cover.paths, v) &&
        cover_degree(&walker->cover, v) > 0) {
        walker->listed[v] = true;
        PUSH(&walker->ends, v);
    }
}

static void list_ends(Walker *walker) {
    int n = walker->cover.instance->graph->n;
    walker->ends.count = 0;
    memset(walker->listed, false, (size_t)n);
    walker->fewest_visits = FLT_MAX;
    for (int v = 0; v < n; v++) {
        list_end(walker, v);
        if (walker->listed[v])
            walker->fewest_visits = MIN(walker->fewest_visits, walker->stepper.visits[v].count);
    }
    scope_spend(walker->ends.scope, n);
}

static double difficulty(const Walker *walker) {
    return MIN(walker->work_per_gain + (double)walker->work_since_gain / GAINS_AVERAGED, 1e10);
}

/* Cuts the one cycle at random. Returns one of the new ends. */
static int open_cycle(Walker *walker) {
    Cover *cover = &walker->cover;
    const Change *change = &cover->changes.at[cover->changes.count - 1];
    while (!paths_on_cycle(paths_find(&cover->paths, change->u)))
        change--;
    PathCursor at = {change->u, cover->paths.nodes[change->u].next[0]};
    for (int k = random_below(walker->random, LONGEST_SHIFT); k > 0; k--)
        at = paths_advance(&cover->paths, at);
    cover_cut(cover, at.previous, at.node);
    return at.node;
}

/* Leaves no cycle, and at least the score `floor`. Ends early if it keeps to the same nodes. */
static void walk_from(Scope *scope, Walker *walker, int v, int floor) {
    Cover *cover = &walker->cover;
    Stepper *stepper = &walker->stepper;
    int kept = 0, kept_end = cover_score(cover) < floor ? NONE : v, in_debt = 0;
    int steps = (int)MIN(USUAL_STEPS / (1e-4 + random_unit(walker->random)),
                         FEWEST_STEPS + STEPS_PER_WORK * difficulty(walker));
    stepper->walk++;
    for (int credit = FIRST_CREDIT; v != NONE && credit-- > 0 && steps-- > 0;) {
        credit += step_visit(stepper, v) ? CREDIT_PER_NEW_NODE : 0;
        bool moves = !scope_spend(scope, 8) && step_from(stepper, v);
        v = moves ? stepper->last.freed : NONE;
        if (moves && v == NONE && cover->paths.cycles > 0)
            v = open_cycle(walker);
        if (cover->paths.cycles == 0 && cover_score(cover) >= floor) {
            kept = cover->changes.count;
            kept_end = v;
            in_debt = 0;
        } else if (!moves || ++in_debt > STEPS_IN_DEBT) {
            cover_undo(cover, kept);
            v = kept_end;
            in_debt = 0;
        }
    }
    cover_undo(cover, kept);
}

/* Keeps as many of the changes as leave a forest with at least the score `floor`. */
static void keep_forest(Walker *walker, int floor) {
    Cover *cover = &walker->cover;
    int effort = (int)(LEAST_CHECK + CHECK_PER_WORK * difficulty(walker));
    for (int retreat = 1; !hanging_holds(walker->hanging, effort); retreat *= RETREAT_GROWTH) {
        int count = cover->changes.count;
        if (cover_score(cover) > floor && hanging_cut_loose_path(walker->hanging, walker->random) &&
            hanging_holds(walker->hanging, effort))
            break;
        cover_undo(cover, MAX(0, count - retreat));
        while (cover->paths.cycles > 0 || cover_score(cover) < floor)
            cover_undo(cover, cover->changes.count - 1);
    }
    for (int i = 0; i < cover->changes.count; i++) {
        list_end(walker, cover->changes.at[i].u);
        list_end(walker, cover->changes.at[i].v);
    }
    cover->changes.count = 0;
}

static int place_of_kick(Walker *walker, int v) {
    const Cover *cover = &walker->cover;
    if (random_unit(walker->random) < DISTANT_KICKS)
        return random_below(walker->random, cover->instance->graph->n);
    for (int k = random_below(walker->random, KICK_DISTANCE); k >= 0; k--)
        v = cover
                ->links[cover->link_start[v] + random_below(walker->random, cover_degree(cover, v))]
                .node;
    return v;
}

static void kick_near(Scope *scope, Walker *walker, int end) {
    Cover *cover = &walker->cover;
    int floor = cover_score(cover), u = place_of_kick(walker, end);
    int v = cover->paths.nodes[u].next[random_below(walker->random, 2)];
    if (v == NONE)
        return;
    cover_cut(cover, u, v);
    walker->stepper.last = (Step){NONE, u, v, WAYS_NONE};
    walk_from(scope, walker, v, floor);
    keep_forest(walker, floor);
}

/* An end on a node that has often been visited is likely to be trapped, and gets fewer turns. */
static bool misses_turn(Walker *walker, int v) {
    double visits = walker->stepper.visits[v].count - walker->fewest_visits;
    return random_unit(walker->random) * (VISITS_TO_HALVE_TURNS + visits) > VISITS_TO_HALVE_TURNS;
}

static void move_next_end(Scope *scope, Walker *walker) {
    Cover *cover = &walker->cover;
    if (walker->next_end >= walker->ends.count)
        walker->next_end = 0;
    int v = walker->ends.at[walker->next_end];
    if (!paths_is_end(&cover->paths, v)) {
        walker->listed[v] = false;
        walker->ends.at[walker->next_end] = walker->ends.at[--walker->ends.count];
        return;
    }
    walker->next_end++;
    bool is_hard =
        walker->failures >= FAILURES_BEFORE_KICKS + walker->ends.count / ENDS_PER_FAILURE;
    if (is_hard && misses_turn(walker, v))
        return;
    int floor = cover_score(cover);
    walker->stepper.last = (Step){NONE, NONE, NONE, WAYS_NONE};
    walk_from(scope, walker, v, floor);
    keep_forest(walker, floor);
    for (int k = 0; k < KICKS && is_hard; k++)
        kick_near(scope, walker, v);
    walker->failures += !is_hard;
}

static void walk_until(Scope *scope, Walker *walker, int goal, int64_t until) {
    while (cover_score(&walker->cover) < goal && scope_work(scope) < until &&
           !scope_spend(scope, 4)) {
        int score = cover_score(&walker->cover);
        int64_t began = scope_work(scope);
        move_next_end(scope, walker);
        walker->work_since_gain += scope_work(scope) - began;
        if (cover_score(&walker->cover) > score) {
            walker->work_per_gain = difficulty(walker) - walker->work_per_gain / GAINS_AVERAGED;
            walker->work_since_gain = walker->failures = 0;
        }
    }
}

/* True if it is better than all before. */
static bool record_forest(Scope *scope, Walker *walker) {
    int *forest = walker->latest, before = walker->best_score;
    hanging_write(scope, walker->hanging, forest);
    int score = count_picks(scope, walker->cover.instance, forest);
    if (score >= before) {
        walker->latest = walker->best;
        walker->best = forest;
        walker->best_score = score;
    }
    return score > before;
}

Walker *walker_new(Scope *scope, const Instance *instance, const int *parent, Random *random) {
    int n = instance->graph->n;
    Walker *walker = NEW(scope, Walker, 1);
    *walker = (Walker){.cover = cover_new(scope, instance, parent),
                       .stepper = {&walker->cover, random, NEW_ZEROED(scope, Visit, n), 0, {0}},
                       .random = random,
                       .ends = {.scope = scope},
                       .listed = NEW(scope, bool, n),
                       .best = ints_copy(scope, parent, n),
                       .latest = NEW(scope, int, n)};
    walker->hanging = hanging_new(scope, &walker->cover, parent);
    walker->best_score = count_picks(scope, instance, parent);
    return walker;
}

int walker_run(Scope *turn, Walker *walker, int *parent, int goal, int patience) {
    const Digraph *graph = walker->cover.instance->graph;
    for (int idle = 0; idle < patience && walker->best_score < goal && !scope_stopped(turn);) {
        list_ends(walker);
        if (walker->ends.count == 0)
            break;
        note_technique(turn, TECHNIQUE_LOCAL_SEARCH);
        walk_until(turn, walker, goal, scope_work(turn) + PASS * ((int64_t)graph->n + graph->m));
        idle = record_forest(turn, walker) ? 0 : idle + 1;
    }
    memcpy(parent, walker->best, (size_t)graph->n * sizeof *parent);
    return walker->best_score;
}

int walk_leaves(Scope *scope, const Instance *instance, int *parent, int goal, int patience,
                Random *random) {
    Scope *scratch = scope_open(scope);
    int score =
        walker_run(scratch, walker_new(scratch, instance, parent, random), parent, goal, patience);
    scope_close(scratch);
    return score;
}
