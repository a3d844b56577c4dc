#include "engines/auto/exact/tree.h"

#include <math.h>

static const double NOISE = 0.2;

int tree_variable_count(const Tree *tree) {
    return tree->lp->column_count + tree->relaxation->lasting_rows;
}

static int range_of(const Tree *tree, int variable) {
    int row = variable - tree->lp->column_count;
    return row < 0 ? 1 : tree->lp->rows.at[row].limit;
}

void tree_apply(Tree *tree, Decision decision) {
    lp_set_bounds(tree->lp, decision.variable, decision.is_up,
                  decision.is_up ? range_of(tree, decision.variable) : 0);
}

void tree_release(Tree *tree, Decision decision) {
    lp_set_bounds(tree->lp, decision.variable, 0, range_of(tree, decision.variable));
}

void tree_fix(Tree *tree, Decision decision, bool is_last) {
    PUSH(&tree->trail, (Fixing){decision, is_last});
    tree_apply(tree, decision);
}

void tree_unfix_last(Tree *tree) {
    tree_release(tree, tree->trail.at[--tree->trail.count].decision);
}

double tree_estimate(Scope *scope, Tree *tree) {
    double cutoff = relaxation_cutoff(tree->relaxation, tree->goal);
    return lp_solve(scope, tree->lp, cutoff) == LP_INFEASIBLE || tree->lp->value < cutoff
               ? -INFINITY
               : tree->lp->value;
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

int tree_choose(Scope *scope, Tree *tree, int *variables, int most) {
    double merits[CANDIDATES + 1];
    int count = 0, end = most == 1 ? tree->lp->column_count : tree_variable_count(tree);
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

bool tree_add_cuts(Scope *scope, Tree *tree, bool is_whole) {
    int64_t before = scope_work(scope);
    if (!is_whole && before < tree->next_separation)
        return false;
    int cuts =
        separate_rows(tree->relaxation->scope, tree->relaxation, tree->cutter->settings, false);
    tree->next_separation = scope_work(scope) + 2 * (scope_work(scope) - before +
                                                     (cuts > 0 ? tree->lp->factor_work : 0));
    return cuts > 0;
}

Tree tree_at_root(Scope *scope, Cutter *cutter, int64_t goal) {
    return (Tree){.cutter = cutter,
                  .relaxation = &cutter->relaxation,
                  .lp = cutter->relaxation.lp,
                  .goal = goal,
                  .trail = {.scope = scope}};
}
