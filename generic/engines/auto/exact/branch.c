#include "engines/auto/exact/branch.h"

#include <math.h>

#include "engines/auto/exact/tree.h"

static const double MEMORY = 0.5;
enum { PROBE_WORK = 300000 };

/* Unless a proof is asked for, a longer one is not worth its memory. */
enum { CHEAP_PROOF = 200000 };

Tree *tree_new(Cutter *cutter) {
    Scope *scope = cutter->relaxation.scope;
    Tree *tree = NEW(scope, Tree, 1);
    *tree = tree_at_root(scope, cutter, 0);
    tree->promise = NEW(scope, float, tree_variable_count(tree));
    for (int j = 0; j < tree_variable_count(tree); j++)
        tree->promise[j] = -1;
    return tree;
}

static double probe(Scope *scope, Tree *tree, Decision decision) {
    Scope *limited = scope_open(scope);
    scope_limit_work(limited, PROBE_WORK + 2 * tree->lp->factor_work);
    tree_apply(tree, decision);
    double result = tree_estimate(limited, tree);
    tree_release(tree, decision);
    scope_close(limited);
    return result;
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
            tree_fix(tree, (Decision){j, reduced > 0}, true);
        }
    }
    if (tree->trail.count > before)
        note_technique(scope, TECHNIQUE_FIXING);
}

static void decide(Tree *tree, Decision decision) {
    log_decision(&tree->log, decision);
    tree_fix(tree, decision, false);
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
    int variables[CANDIDATES + 1], count = tree_choose(scope, tree, variables, CANDIDATES);
    if (tree_add_cuts(scope, tree, count == 0))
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
        tree_unfix_last(tree);
    if (depth == 0)
        return false;
    Fixing *last = &tree->trail.at[depth - 1];
    last->decision.is_up = !last->decision.is_up;
    last->is_last = true;
    tree_apply(tree, last->decision);
    return true;
}

static void end_search(Tree *tree) {
    if (tree->log_scope)
        scope_close(tree->log_scope);
    tree->log_scope = NULL;
    while (tree->trail.count > 0)
        tree_unfix_last(tree);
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
        tree_apply(tree, tree->trail.at[i].decision);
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
        tree_release(tree, tree->trail.at[i].decision);
}
