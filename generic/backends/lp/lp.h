/*
 * A linear program: maximize over columns between 0 and 1, subject to rows with whole coefficients.
 * It is solved by a dual simplex method whose pivots cost only what they touch. On the relaxation
 * of a large graph that is a tiny part, while each pivot of GLPK's passes over all rows.
 *
 * Nothing rests on the method's accuracy: a bound is always worked out afresh from the duals.
 */
#pragma once

#include "backends/lp/lu.h"
#include "base/heap.h"
#include "base/random.h"

typedef struct Term {
    int column, coefficient;
} Term;

typedef struct LpRow {
    int start, count;   /* in `terms` */
    int admitted_count; /* the terms of the columns that are admitted come first */
    int limit;
    int tag; /* the caller's */
} LpRow;

/* A column, or after the columns the slack of a row. */
typedef struct Variable {
    double value, lower, upper;
    double cost;       /* perturbed */
    double start_dual; /* the dual of a row whose slack is basic all the same, and so must be 0 */
    double weight;     /* of steepest edge */
    int rank;          /* in the basis, or NONE */
    bool is_equation;
    bool is_deferred; /* a column that pivots pass over, at 0 */
} Variable;

/* What a pivot reads of each variable in its row, kept together. */
typedef struct Price {
    double reduced_cost, alpha;
    int direction; /* +1 at its lower bound, -1 at its upper, 0 if basic or fixed */
    bool listed;
} Price;

typedef struct Lp {
    Scope *scope;
    int column_count;
    const double *objective;
    LIST_OF(LpRow) rows;
    LIST_OF(Term) terms;
    LIST_OF(Variable) variables;
    double value; /* of the perturbed objective */
    int deferred_count;
    double least_promise; /* the reduced cost that admits a deferred column */

    Scope *shape_scope; /* what depends on the rows; NULL once they have changed */
    Lines columns;
    Price *prices;
    int *priced, priced_count;
    Heap infeasible; /* the basic variables that are out of bounds, the steepest edge on top */

    Scope *basis_scope; /* what depends on the factors; NULL if there are none */
    Lu lu;
    int *rank_of_row, *row_at, *basic_at;
    Vector row, column, edge;
    int64_t factor_work, solve_work;
    double ray_sign; /* after LP_INFEASIBLE, the ray is this times `row` */
} Lp;

typedef enum LpOutcome { LP_OPTIMAL, LP_CUT_OFF, LP_INFEASIBLE, LP_STOPPED } LpOutcome;

/* Keeps `objective`. */
Lp *lp_new(Scope *scope, int column_count, const double *objective);

/*
 * Before the first solve, or to start again with every slack basic and every variable free. `cost`
 * is the objective with a slight perturbation against stalling.
 */
void lp_reset(Lp *lp, const double *cost);

/* The new row's slack is basic. */
int lp_add_row(Lp *lp, const Term *terms, int count, int limit, bool is_equation, int tag);

/* Only rows whose slack is basic can go. The others keep their order. */
void lp_remove_rows(Lp *lp, const bool *remove);

/*
 * Before the first solve: starts the row at this dual. The method so starts from any good bound
 * without a basis for it, and pivots only where the values do not fit.
 */
void lp_start_dual(Lp *lp, int row, double dual);

/*
 * Before the first solve: leaves the column out of pivots until its reduced cost calls for it. In a
 * dense program most are never admitted. Until lp_admit_promising finds none, a solve is optimal
 * only without them.
 */
void lp_defer_column(Lp *lp, int column);
void lp_admit_column(Lp *lp, int column);

/* Of a column, or of a slack whose dual was not given at the start. */
void lp_set_bounds(Lp *lp, int column, int lower, int upper);

/* Gives up once the value falls below `cutoff`. `scope` is the program's own, or lies inside it. */
LpOutcome lp_solve(Scope *scope, Lp *lp, double cutoff);

/* The rest need a solve since the rows last changed. */

/* True if another solve is due: deferred columns that would improve the value are now admitted. */
bool lp_admit_promising(Scope *scope, Lp *lp);

/* False if none was deferred. */
bool lp_admit_all(Lp *lp);

/*
 * Fills `duals` by row, for the true objective, whatever state the method is in; or after
 * LP_INFEASIBLE with the `ray` that shows it. A stopped program may leave them as they are.
 */
void lp_duals(Scope *scope, Lp *lp, bool ray, double *duals);

/* For a basic variable, its row of the basis's inverse: rows of the program with multipliers. */
const Vector *lp_inverse_row(Scope *scope, Lp *lp, int variable);

static inline double lp_value(const Lp *lp, int column) {
    return lp->variables.at[column].value;
}

static inline const Variable *lp_slack(const Lp *lp, int row) {
    return &lp->variables.at[lp->column_count + row];
}

#define FOR_TERMS(lp, row, term)                                                                   \
    for (const Term *term = (lp)->terms.at + (lp)->rows.at[row].start,                             \
                    *term##_end = term + (lp)->rows.at[row].count;                                 \
         term < term##_end; term++)
