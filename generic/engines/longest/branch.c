#include "engines/longest/branch.h"

#include <math.h>

#include "engines/longest/separate.h"

static const double WHOLE = 1e-5, CUTOFF_MARGIN = 0.05, SMALL_LOSS = 0.01, NOISE = 0.2;
enum { CANDIDATES = 6, MOST_STALLED_ROUNDS = 3, WIDE_GAP = 4 };

typedef struct FixedColumn {
    int column;
    bool is_guess; /* the other value is yet to be tried */
} FixedColumn;

struct PathBrancher {
    Scope *turn;
    const Settings *settings;
    BestPath *best;
    Random random;
    PathProgram program;
    PathProof proof;
    PathDuals duals;
    bool has_values; /* the program has been solved in this turn */
    LIST_OF(FixedColumn) trail;
    int guesses;
    bool is_diving; /* this turn looks for a path more than for a proof */
    int stalled_rounds;
    double last_value;
    int steps_before_guess; /* of the proof, when the oldest guess was made */
};

PathBrancher *brancher_new(Scope *scope, const PrizedGraph *prized, const Settings *settings,
                           const IntList *path, BestPath *best) {
    PathBrancher *brancher = NEW(scope, PathBrancher, 1);
    *brancher = (PathBrancher){.settings = settings,
                               .best = best,
                               .random = {settings->seed},
                               .proof = {.program = &brancher->program, .steps = {.scope = scope}},
                               .duals = {.weights = {.scope = scope}},
                               .trail = {.scope = scope}};
    brancher->program = program_new(scope, prized, path, &brancher->random);
    brancher->duals.reduced = NEW(scope, Wide, brancher->program.tail.count);
    return brancher;
}

/* The program's value for a path that is one longer than the best. */
static int goal(const PathBrancher *brancher) {
    return brancher->best->length + 2;
}

static void fix(PathBrancher *brancher, int column, int value, bool is_guess) {
    PUSH(&brancher->trail, (FixedColumn){column, is_guess});
    brancher->guesses += is_guess;
    lp_set_bounds(brancher->program.lp, column, value, value);
}

static FixedColumn unfix_last(PathBrancher *brancher) {
    FixedColumn last = brancher->trail.at[--brancher->trail.count];
    brancher->guesses -= last.is_guess;
    lp_set_bounds(brancher->program.lp, last.column, 0, 1);
    return last;
}

static bool is_hopeless(const PathBrancher *brancher) {
    return !may_reach(&brancher->duals, 0, goal(brancher));
}

/* For duals that rest on no guess. */
static void record_bound(PathBrancher *brancher) {
    const PathDuals *duals = &brancher->duals;
    if (may_reach(duals, 0, brancher->best->bound + 1))
        return;
    if (brancher->settings->certify) {
        brancher->proof.last = combine_duals(&brancher->proof, duals);
        brancher->proof.finished = brancher->proof.steps.count;
    }
    lower_path_bound(brancher->best,
                     duals->limit < 0 ? 0 : (int64_t)(duals->limit / duals->scale) - 1);
}

/* True if the values are optimal. Their perturbed value is a guess, and only the duals prove. */
static bool optimize(PathBrancher *brancher) {
    for (bool may_cut_off = true;; may_cut_off = false) {
        double cutoff = may_cut_off ? goal(brancher) - CUTOFF_MARGIN : -INFINITY;
        LpOutcome outcome = lp_solve(brancher->turn, brancher->program.lp, cutoff);
        evaluate_duals(brancher->turn, &brancher->program, outcome == LP_INFEASIBLE,
                       &brancher->duals);
        if (brancher->guesses == 0)
            record_bound(brancher);
        brancher->has_values |= outcome == LP_OPTIMAL;
        if (is_hopeless(brancher) || outcome != LP_CUT_OFF)
            return outcome == LP_OPTIMAL;
    }
}

/* Up to CANDIDATES fractional columns, the best first. A dive settles the ends first. */
static int choose_columns(PathBrancher *brancher, bool is_dive, int *columns) {
    const PathProgram *program = &brancher->program;
    double merits[CANDIDATES + 1];
    int count = 0;
    for (int j = 0; j < program->tail.count; j++) {
        double value = lp_value(program->lp, j);
        if (value < WHOLE || value > 1 - WHOLE)
            continue;
        bool is_end = MIN(program->tail.at[j], program->head.at[j]) == NONE;
        double merit = (is_dive ? value + is_end : MIN(value, 1 - value)) +
                       NOISE * random_unit(&brancher->random);
        int place = count;
        for (; place > 0 && merits[place - 1] < merit; place--) {
            merits[place] = merits[place - 1];
            columns[place] = columns[place - 1];
        }
        merits[place] = merit;
        columns[place] = j;
        count = MIN(count + 1, CANDIDATES);
    }
    scope_spend(brancher->turn, program->tail.count);
    return count;
}

/* What the value loses if the column is fixed; INFINITY if it falls below the goal. */
static double loss_of(PathBrancher *brancher, double before, int column, int value) {
    Lp *lp = brancher->program.lp;
    double cutoff = goal(brancher) - CUTOFF_MARGIN;
    fix(brancher, column, value, false);
    bool fails = lp_solve(brancher->turn, lp, cutoff) == LP_INFEASIBLE || lp->value < cutoff;
    double loss = fails ? INFINITY : MAX(before - lp->value, SMALL_LOSS);
    unfix_last(brancher);
    return loss;
}

/*
 * Strong branching on `count` columns, or with none the first at 1. A hopeless value goes first, as
 * one bound then rules it out for good.
 */
static void branch(PathBrancher *brancher, const int *columns, int count) {
    double before = brancher->program.lp->value, most = 0;
    int column = columns[0], value = 1;
    for (int i = 0; i < count && most < INFINITY && !scope_stopped(brancher->turn); i++) {
        double down = loss_of(brancher, before, columns[i], 0);
        double up = loss_of(brancher, before, columns[i], 1);
        if (down * up > most) {
            most = down * up;
            column = columns[i];
            value = most < INFINITY ? up <= down : up == INFINITY;
        }
    }
    if (brancher->guesses == 0)
        brancher->steps_before_guess = brancher->proof.steps.count;
    if (brancher->settings->certify)
        suppose_value(&brancher->proof, column, value);
    fix(brancher, column, value, true);
}

static void fix_by_reduced_cost(PathBrancher *brancher) {
    const Lp *lp = brancher->program.lp;
    int before = brancher->trail.count;
    for (int j = 0; j < lp->column_count; j++) {
        Wide cost = brancher->duals.reduced[j];
        if (lp->variables.at[j].lower < lp->variables.at[j].upper &&
            !may_reach(&brancher->duals, MAX(cost, -cost), goal(brancher)))
            fix(brancher, j, cost > 0, false);
    }
    if (brancher->trail.count == before)
        return;
    note_technique(brancher->turn, TECHNIQUE_FIXING);
    if (brancher->settings->certify)
        prove_by_duals(&brancher->proof, STEP_PROPAGATE, &brancher->duals);
}

static void backtrack(PathBrancher *brancher) {
    note_technique(brancher->turn, TECHNIQUE_BRANCHING);
    if (brancher->settings->certify)
        prove_by_duals(&brancher->proof, STEP_CONCLUDE, &brancher->duals);
    while (!brancher->trail.at[brancher->trail.count - 1].is_guess)
        unfix_last(brancher);
    int column = brancher->trail.at[brancher->trail.count - 1].column;
    int other = brancher->program.lp->variables.at[column].lower == 0;
    unfix_last(brancher);
    fix(brancher, column, other, false);
}

static void offer_whole_values(PathBrancher *brancher) {
    Scope *scratch = scope_open(brancher->turn);
    IntList path = program_read_path(scratch, &brancher->program);
    offer_path(brancher->program.prized, brancher->best, &path);
    scope_close(scratch);
}

/* Fractional values get no more cuts once those have ceased to move the bound. */
static bool add_cuts(PathBrancher *brancher, double value, bool is_whole) {
    bool has_moved = fabs(value - brancher->last_value) >= SMALL_LOSS;
    brancher->stalled_rounds = has_moved ? 0 : brancher->stalled_rounds + 1;
    brancher->last_value = value;
    if ((!is_whole && brancher->stalled_rounds >= MOST_STALLED_ROUNDS) ||
        separate_cycles(brancher->turn, &brancher->program) == 0)
        return false;
    program_drop_idle_cuts(&brancher->program);
    return true;
}

/* False if the search cannot go on, because of a stop or of rounding errors. */
static bool visit_node(PathBrancher *brancher) {
    bool is_optimal = optimize(brancher);
    double value = brancher->program.lp->value;
    bool is_dive = brancher->is_diving && value > goal(brancher) + 1;
    int columns[CANDIDATES + 1], count = 0;
    if (is_optimal && (count = choose_columns(brancher, is_dive, columns)) == 0)
        offer_whole_values(brancher);
    if (is_hopeless(brancher)) {
        if (brancher->guesses > 0)
            backtrack(brancher);
        return true;
    }
    if (is_optimal && add_cuts(brancher, value, count == 0))
        return true;
    if (count == 0 || scope_stopped(brancher->turn))
        return false;
    if (uses(brancher->settings, TECHNIQUE_FIXING))
        fix_by_reduced_cost(brancher);
    branch(brancher, columns, is_dive ? 0 : count);
    brancher->stalled_rounds = 0;
    return true;
}

void brancher_run(PathBrancher *brancher, Scope *turn) {
    brancher->turn = turn;
    brancher->has_values = false;
    brancher->is_diving =
        !brancher->is_diving || brancher->best->bound > brancher->best->length + WIDE_GAP;
    while (brancher->best->length < brancher->best->bound && !scope_stopped(turn) &&
           visit_node(brancher))
        continue;
    if (brancher->guesses > 0)
        brancher->proof.steps.count = brancher->steps_before_guess;
    while (brancher->guesses > 0)
        unfix_last(brancher);
}

Digraph *brancher_support(Scope *scope, const PathBrancher *brancher) {
    return brancher->has_values ? program_support(scope, &brancher->program) : NULL;
}

Certificate *brancher_certificate(PathBrancher *brancher) {
    return finish_proof(&brancher->proof, brancher->best->bound);
}
