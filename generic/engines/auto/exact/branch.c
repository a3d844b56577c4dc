#include "engines/auto/exact/branch.h"

#include <math.h>
#include <stdlib.h>

#include "engines/auto/exact/tree_log.h"

static const double WHOLE = 1e-5, SMALL_LOSS = 0.01, NOISE = 0.2, MEMORY = 0.5;
enum { CANDIDATES = 10, PROBE_WORK = 300000 };

/* Unless a proof is asked for, a longer one is not worth its memory. */
enum { CHEAP_PROOF = 200000 };

typedef struct Fixing {
    Decision decision;
    bool is_last; /* the other side is tried or ruled out */
} Fixing;

struct Tree {
    Cutter *cutter;
    Relaxation *relaxation;
    Lp *lp;
    int64_t goal;
    LIST_OF(Fixing) trail;
    int64_t next_separation;
    float *promise;   /* by variable: how much its probes have lost, or negative before the first */
    Scope *log_scope; /* NULL unless a search is under way */
    TreeLog log;
};

static int variable_count(const Tree *tree) {
    return tree->lp->column_count + tree->relaxation->lasting_rows;
}

static int range_of(const Tree *tree, int variable) {
    int row = variable - tree->lp->column_count;
    return row < 0 ? 1 : tree->lp->rows.at[row].limit;
}

static void apply(Tree *tree, Decision decision) {
    lp_set_bounds(tree->lp, decision.variable, decision.is_up,
                  decision.is_up ? range_of(tree, decision.variable) : 0);
}

static void release(Tree *tree, Decision decision) {
    lp_set_bounds(tree->lp, decision.variable, 0, range_of(tree, decision.variable));
}

static void fix(Tree *tree, Decision decision, bool is_last) {
    PUSH(&tree->trail, (Fixing){decision, is_last});
    apply(tree, decision);
}

static void unfix_last(Tree *tree) {
    release(tree, tree->trail.at[--tree->trail.count].decision);
}

/* -INFINITY if the value is below the goal, which nothing has proven yet. */
static double estimate(Scope *scope, Tree *tree) {
    double cutoff = relaxation_cutoff(tree->relaxation, tree->goal);
    return lp_solve(scope, tree->lp, cutoff) == LP_INFEASIBLE || tree->lp->value < cutoff
               ? -INFINITY
               : tree->lp->value;
}

static double probe(Scope *scope, Tree *tree, Decision decision) {
    Scope *limited = scope_open(scope);
    scope_limit_work(limited, PROBE_WORK + 2 * tree->lp->factor_work);
    apply(tree, decision);
    double result = estimate(limited, tree);
    release(tree, decision);
    scope_close(limited);
    return result;
}

/* Only the slack of a row that counts picks has a range. */
static bool is_fractional(const Tree *tree, int variable) {
    double value = tree->lp->variables.at[variable].value;
    return value > WHOLE && value < 1 - WHOLE && range_of(tree, variable) > 0;
}

/* Roots come first, and mere directions last. */
static double merit_of(const Tree *tree, int variable, bool diving) {
    const Columns *columns = &tree->relaxation->columns;
    double value = tree->lp->variables.at[variable].value;
    double merit =
        (diving ? value : MIN(value, 1 - value)) + NOISE * random_unit(tree->cutter->random);
    if (!diving && tree->promise[variable] >= 0)
        merit += 2 * tree->promise[variable] - 0.5;
    if (variable >= columns->count)
        return merit;
    int opposite = columns->opposite[variable];
    bool is_direction = opposite != NONE && value + lp_value(tree->lp, opposite) > 1 - WHOLE;
    return merit + 2 * (columns->tail[variable] == NONE) - is_direction;
}

/* Up to `most` fractional variables, the best first. A dive takes one column. */
static int choose_variables(Scope *scope, Tree *tree, int *variables, int most) {
    double merits[CANDIDATES + 1];
    int count = 0, end = most == 1 ? tree->lp->column_count : variable_count(tree);
    for (int j = 0; j < end; j++) {
        if (!is_fractional(tree, j))
            continue;
        double merit = merit_of(tree, j, most == 1);
        int place = count;
        for (; place > 0 && merits[place - 1] < merit; place--) {
            merits[place] = merits[place - 1];
            variables[place] = variables[place - 1];
        }
        merits[place] = merit;
        variables[place] = j;
        count = MIN(count + 1, most);
    }
    scope_spend(scope, end / 2);
    return count;
}

/* Separation takes a pass over the piece, so a fractional node gets one only when it is due. */
static bool add_cuts(Scope *scope, Tree *tree, bool is_whole) {
    int64_t before = scope_work(scope);
    if (!is_whole && before < tree->next_separation)
        return false;
    int cuts =
        separate_rows(tree->relaxation->scope, tree->relaxation, tree->cutter->settings, false);
    tree->next_separation = scope_work(scope) + 2 * (scope_work(scope) - before +
                                                     (cuts > 0 ? tree->lp->factor_work : 0));
    return cuts > 0;
}

static Tree tree_at_root(Scope *scope, Cutter *cutter, int64_t goal) {
    return (Tree){.cutter = cutter,
                  .relaxation = &cutter->relaxation,
                  .lp = cutter->relaxation.lp,
                  .goal = goal,
                  .trail = {.scope = scope}};
}

void dive(Scope *scope, Cutter *cutter) {
    Tree tree = tree_at_root(scope, cutter, cutter->piece->score + 1);
    double value;
    while ((value = estimate(scope, &tree)) > -INFINITY && !scope_stopped(scope)) {
        int columns[CANDIDATES + 1], count = choose_variables(scope, &tree, columns, 1);
        if (add_cuts(scope, &tree, count == 0))
            continue;
        if (count == 0)
            break;
        fix(&tree, (Decision){columns[0], true}, true);
        double up = estimate(scope, &tree);
        if (up > value - SMALL_LOSS)
            continue;
        apply(&tree, (Decision){columns[0], false});
        if (estimate(scope, &tree) < up)
            apply(&tree, (Decision){columns[0], true});
    }
    offer_rounded(scope, cutter, 2);
    while (tree.trail.count > 0)
        unfix_last(&tree);
    scope_free(scope, tree.trail.at);
}

Tree *tree_new(Cutter *cutter) {
    Scope *scope = cutter->relaxation.scope;
    Tree *tree = NEW(scope, Tree, 1);
    *tree = tree_at_root(scope, cutter, 0);
    tree->promise = NEW(scope, float, variable_count(tree));
    for (int j = 0; j < variable_count(tree); j++)
        tree->promise[j] = -1;
    return tree;
}

/* A proof cannot say as briefly that an edge is taken, so those stay free. */
static void fix_by_reduced_gain(Scope *scope, Tree *tree) {
    const Relaxation *relaxation = tree->relaxation;
    int before = tree->trail.count;
    for (int j = 0; j < tree->lp->column_count; j++) {
        const Variable *variable = &tree->lp->variables.at[j];
        int64_t reduced = relaxation->bound.reduced[j];
        if (variable->lower < variable->upper && is_ruled_out(relaxation, j, tree->goal) &&
            (reduced < 0 || relaxation->columns.form != FORM_EDGES)) {
            if (tree->trail.count == before)
                log_fixing(&tree->log);
            fix(tree, (Decision){j, reduced > 0}, true);
        }
    }
    if (tree->trail.count > before)
        note_technique(scope, TECHNIQUE_FIXING);
}

static void decide(Tree *tree, Decision decision) {
    log_decision(&tree->log, decision);
    fix(tree, decision, false);
}

/* Strong branching: the variable whose two sides lose the most. Its better side comes first. */
static void branch(Scope *scope, Tree *tree, const int *variables, int count) {
    double value = tree->lp->value, most = -1;
    double gap = MAX(value - relaxation_cutoff(tree->relaxation, tree->goal), WHOLE);
    Decision best = {variables[0], true};
    for (int i = 0; i < count && most < INFINITY && !scope_stopped(scope); i++) {
        double down = (value - probe(scope, tree, (Decision){variables[i], false})) / gap;
        double up = (value - probe(scope, tree, (Decision){variables[i], true})) / gap;
        double merit = MAX(down, SMALL_LOSS) * MAX(up, SMALL_LOSS);
        double promise = sqrt(MIN(MAX(down, SMALL_LOSS), 1) * MIN(MAX(up, SMALL_LOSS), 1));
        float *known = &tree->promise[variables[i]];
        *known = (float)(*known < 0 ? promise : MEMORY * *known + (1 - MEMORY) * promise);
        if (merit > most) {
            most = merit;
            /* A hopeless side goes first, as one bound then rules it out for good. */
            best = (Decision){variables[i], merit < INFINITY ? up <= down + SMALL_LOSS : isinf(up)};
        }
    }
    decide(tree, best);
}

/* With huge costs, rounding errors can keep the bound of a whole point above its score. */
static bool branch_on_any(Tree *tree) {
    int chosen = NONE;
    for (int j = 0; j < tree->lp->column_count; j++)
        if (tree->lp->variables.at[j].lower < tree->lp->variables.at[j].upper &&
            (chosen == NONE || lp_value(tree->lp, j) > lp_value(tree->lp, chosen)))
            chosen = j;
    if (chosen != NONE)
        decide(tree, (Decision){chosen, lp_value(tree->lp, chosen) > 0.5});
    return chosen != NONE;
}

typedef enum Visit { VISIT_DEEPER, VISIT_PRUNED, VISIT_GIVEN_UP } Visit;

static bool is_below_goal(Tree *tree) {
    if (tree->relaxation->instance->costs)
        tree->goal = tree->cutter->piece->score + 1;
    return tree->relaxation->bound.limit < tree->goal;
}

static Visit visit(Scope *scope, Tree *tree) {
    Cutter *cutter = tree->cutter;
    bool is_solved = relaxation_optimize(scope, tree->relaxation, tree->goal);
    if (is_below_goal(tree))
        return VISIT_PRUNED;
    if (!is_solved)
        return VISIT_GIVEN_UP;
    int variables[CANDIDATES + 1], count = choose_variables(scope, tree, variables, CANDIDATES);
    if (add_cuts(scope, tree, count == 0))
        return VISIT_DEEPER;
    if (count == 0 || can_afford_walk(scope, cutter, 8))
        offer_rounded(scope, cutter, count > 0);
    /* Idle rows may have gone, and with them the places of the weights. */
    if (!relaxation_optimize(scope, tree->relaxation, tree->goal) || is_below_goal(tree))
        return VISIT_DEEPER;
    if (count == 0 && !cutter->piece->settled && !branch_on_any(tree)) {
        bound_without_rows(scope, tree->relaxation);
        return is_below_goal(tree) ? VISIT_PRUNED : VISIT_GIVEN_UP;
    }
    if (count == 0)
        return VISIT_DEEPER;
    if (uses(cutter->settings, TECHNIQUE_FIXING))
        fix_by_reduced_gain(scope, tree);
    branch(scope, tree, variables, count);
    return VISIT_DEEPER;
}

/* False once every branch is done. */
static bool backtrack(Tree *tree) {
    int depth = tree->trail.count;
    while (depth > 0 && tree->trail.at[depth - 1].is_last)
        depth--;
    log_refutation(&tree->log, depth > 0 ? tree->trail.at[depth - 1].decision.variable : NONE);
    while (tree->trail.count > depth)
        unfix_last(tree);
    if (depth == 0)
        return false;
    Fixing *last = &tree->trail.at[depth - 1];
    last->decision.is_up = !last->decision.is_up;
    last->is_last = true;
    apply(tree, last->decision);
    return true;
}

static void end_search(Tree *tree) {
    if (tree->log_scope)
        scope_close(tree->log_scope);
    tree->log_scope = NULL;
    while (tree->trail.count > 0)
        unfix_last(tree);
}

static bool begin_search(Scope *scope, Tree *tree) {
    Cutter *cutter = tree->cutter;
    end_search(tree);
    bool is_solved = relaxation_optimize(scope, tree->relaxation, cutter->piece->score + 1);
    prove_bound(scope, cutter);
    if (!is_solved)
        return false;
    tree->goal =
        tree->relaxation->instance->costs ? cutter->piece->score + 1 : cutter->piece->limit;
    tree->log_scope = scope_open(tree->relaxation->scope);
    tree->log = tree_log_new(tree->log_scope, tree->relaxation,
                             cutter->settings->certify ? INT64_MAX : CHEAP_PROOF);
    return true;
}

static void conclude(Scope *scope, Tree *tree) {
    Piece *piece = tree->cutter->piece;
    note_technique(scope, TECHNIQUE_BRANCHING);
    Scope *owner = scope_open(scope);
    if (tree->log.is_whole)
        piece_prove(owner, piece, proof_of_tree(owner, &tree->log, tree->goal));
    piece_limit(scope, piece, tree->goal - 1);
    scope_close(owner);
    end_search(tree);
}

void branch_and_cut(Scope *scope, Tree *tree) {
    Piece *piece = tree->cutter->piece;
    for (int i = 0; i < tree->trail.count; i++)
        apply(tree, tree->trail.at[i].decision);
    while (!piece->settled && !scope_stopped(scope)) {
        if ((!tree->log_scope || piece->limit < tree->goal) && !begin_search(scope, tree))
            break;
        Visit outcome = visit(scope, tree);
        if (outcome == VISIT_GIVEN_UP) {
            if (!scope_stopped(scope))
                end_search(tree);
            break;
        }
        if (outcome == VISIT_PRUNED && !backtrack(tree))
            conclude(scope, tree);
    }
    for (int i = 0; i < tree->trail.count; i++)
        release(tree, tree->trail.at[i].decision);
}
