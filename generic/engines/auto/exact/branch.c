#include "engines/auto/exact/branch.h"

#include <math.h>

static const double WHOLE = 1e-5, SMALL_LOSS = 0.01, NOISE = 0.2;
enum { CANDIDATES = 6 };

typedef struct Fixing {
    int column;
    bool is_last; /* the other value is tried or ruled out */
} Fixing;

typedef struct Tree {
    Cutter *cutter;
    Relaxation *relaxation;
    Lp *lp;
    int goal;
    LIST_OF(Fixing) trail;
    int64_t next_separation;
} Tree;

static void fix(Tree *tree, int column, int value, bool is_last) {
    PUSH(&tree->trail, (Fixing){column, is_last});
    lp_set_bounds(tree->lp, column, value, value);
}

static void unfix_last(Tree *tree) {
    lp_set_bounds(tree->lp, tree->trail.at[--tree->trail.count].column, 0, 1);
}

/* -INFINITY if the value is below the goal, which nothing has proven yet. */
static double estimate(Scope *scope, Tree *tree) {
    double cutoff = relaxation_cutoff(tree->relaxation, tree->goal);
    return lp_solve(scope, tree->lp, cutoff) == LP_INFEASIBLE || tree->lp->value < cutoff
               ? -INFINITY
               : tree->lp->value;
}

static double probe(Scope *scope, Tree *tree, int column, int value) {
    fix(tree, column, value, true);
    double result = estimate(scope, tree);
    unfix_last(tree);
    return result;
}

static double opposite_value(const Tree *tree, int column) {
    const Relaxation *relaxation = tree->relaxation;
    int u = relaxation->tail[column];
    int arc = u == NONE
                  ? NONE
                  : digraph_find_arc(relaxation->instance->graph, relaxation->head[column], u);
    return arc == NONE ? 0 : arc_value(relaxation, arc);
}

/* Up to `most` fractional columns, the best first. Roots come first, and mere directions last. */
static int choose_columns(Scope *scope, Tree *tree, int *columns, int most) {
    double merits[CANDIDATES + 1];
    int count = 0;
    for (int j = 0; j < tree->lp->column_count; j++) {
        double value = lp_value(tree->lp, j);
        if (value < WHOLE || value > 1 - WHOLE)
            continue;
        bool is_root = j >= tree->relaxation->arc_columns;
        bool is_direction = value + opposite_value(tree, j) > 1 - WHOLE;
        double merit = 2 * is_root - is_direction + (most > 1 ? MIN(value, 1 - value) : value) +
                       NOISE * random_unit(tree->cutter->random);
        int place = count;
        for (; place > 0 && merits[place - 1] < merit; place--) {
            merits[place] = merits[place - 1];
            columns[place] = columns[place - 1];
        }
        merits[place] = merit;
        columns[place] = j;
        count = MIN(count + 1, most);
    }
    scope_spend(scope, tree->lp->column_count / 2);
    return count;
}

/* Separation takes a pass over the piece, so a fractional node gets one only when it is due. */
static bool add_cuts(Scope *scope, Tree *tree, bool is_whole) {
    int64_t before = scope_work(scope);
    if (!is_whole && before < tree->next_separation)
        return false;
    int cuts = relaxation_separate(scope, tree->relaxation);
    tree->next_separation = scope_work(scope) + 2 * (scope_work(scope) - before +
                                                     (cuts > 0 ? tree->lp->factor_work : 0));
    return cuts > 0;
}

static void leave_tree(Scope *scope, Tree *tree) {
    while (tree->trail.count > 0)
        unfix_last(tree);
    scope_free(scope, tree->trail.at);
}

static Tree enter_tree(Scope *scope, Cutter *cutter, int goal) {
    return (Tree){cutter, &cutter->relaxation, cutter->relaxation.lp, goal, {.scope = scope}, 0};
}

void dive(Scope *scope, Cutter *cutter) {
    Tree tree = enter_tree(scope, cutter, cutter->piece->score + 1);
    double value;

    while ((value = estimate(scope, &tree)) > -INFINITY && !scope_stopped(scope)) {
        int columns[CANDIDATES + 1], count = choose_columns(scope, &tree, columns, 1);
        if (add_cuts(scope, &tree, count == 0))
            continue;
        if (count == 0)
            break;
        fix(&tree, columns[0], 1, true);
        double up = estimate(scope, &tree);
        if (up > value - SMALL_LOSS)
            continue;
        lp_set_bounds(tree.lp, columns[0], 0, 0);
        if (estimate(scope, &tree) < up)
            lp_set_bounds(tree.lp, columns[0], 1, 1);
    }
    offer_rounded(scope, cutter, 2);
    leave_tree(scope, &tree);
}

/* Fixes the columns whose other value the last bound's reduced costs rule out. */
static void fix_by_reduced_cost(Tree *tree, double bound) {
    for (int j = 0; j < tree->lp->column_count; j++) {
        const Variable *variable = &tree->lp->variables.at[j];
        double cost = tree->relaxation->reduced_costs[j];
        if (variable->lower < variable->upper && bound - fabs(cost) < tree->goal)
            fix(tree, j, cost > 0, true);
    }
}

/* Strong branching: the column whose two values lose the most. Its better value comes first. */
static void branch(Scope *scope, Tree *tree, const int *columns, int count) {
    double value = tree->lp->value, most = -1;
    int best = columns[0], first = 1;
    for (int i = 0; i < count && most < INFINITY && !scope_stopped(scope); i++) {
        double down = value - probe(scope, tree, columns[i], 0),
               up = value - probe(scope, tree, columns[i], 1);
        double merit = MAX(down, SMALL_LOSS) * MAX(up, SMALL_LOSS);
        if (merit > most) {
            most = merit;
            best = columns[i];
            /* A hopeless value goes first, as one bound then rules it out for good. */
            first = merit < INFINITY ? up <= down + SMALL_LOSS : up == INFINITY;
        }
    }
    fix(tree, best, first, false);
}

typedef enum Visit { VISIT_DEEPER, VISIT_PRUNED, VISIT_GIVEN_UP } Visit;

static Visit visit(Scope *scope, Tree *tree) {
    double bound;
    if (!relaxation_optimize(scope, tree->relaxation, tree->goal, &bound))
        return bound < tree->goal ? VISIT_PRUNED : VISIT_GIVEN_UP;
    int columns[CANDIDATES + 1], count = choose_columns(scope, tree, columns, CANDIDATES);
    if (add_cuts(scope, tree, count == 0))
        return VISIT_DEEPER;
    Cutter *cutter = tree->cutter;
    if (count == 0 || 8 * cutter->solution_work < scope_work(scope) - cutter->started)
        offer_rounded(scope, cutter, 1);
    if (count == 0)
        return VISIT_GIVEN_UP;
    if (uses(cutter->settings, TECHNIQUE_FIXING))
        fix_by_reduced_cost(tree, bound);
    branch(scope, tree, columns, count);
    return VISIT_DEEPER;
}

/* False once every branch is done. */
static bool backtrack(Tree *tree) {
    while (tree->trail.count > 0 && tree->trail.at[tree->trail.count - 1].is_last)
        unfix_last(tree);
    if (tree->trail.count == 0)
        return false;
    Fixing *last = &tree->trail.at[tree->trail.count - 1];
    int other = tree->lp->variables.at[last->column].lower == 0;
    last->is_last = true;
    lp_set_bounds(tree->lp, last->column, other, other);
    return true;
}

void branch_and_cut(Scope *scope, Cutter *cutter) {
    Piece *piece = cutter->piece;
    Tree tree = enter_tree(scope, cutter, piece->limit);

    while (!piece->settled && piece->limit == tree.goal && !scope_stopped(scope)) {
        Visit outcome = visit(scope, &tree);

        if (outcome == VISIT_GIVEN_UP)
            break;
        if (outcome == VISIT_PRUNED && !backtrack(&tree))
            piece_limit(scope, piece, tree.goal - 1);
    }
    leave_tree(scope, &tree);
}
