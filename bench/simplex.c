/*
 * simplexbench own|dual|primal maximizes the sum of columns between 0 and 1, by minlob's simplex
 * method or by one of GLPK's. It then sets some columns to 1 in turn, as branching does, and solves
 * again. It prints the mean value, and the seconds of the first solve and of the rest.
 *
 * Its input is binary ints: the numbers of columns and rows, then each row's length and columns.
 * Each row sums to at most 1.
 */
#include <glpk.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "backends/lp/lp.h"

enum { BRANCHES = 100 };
static const double PERTURBATION = 5e-7;

typedef struct Solver {
    Lp *own; /* or NULL */
    glp_prob *glpk;
    glp_smcp options;
} Solver;

static int next_int(Scope *scope) {
    int number = 0;
    REQUIRE(scope, fread(&number, sizeof number, 1, stdin) == 1);
    return number;
}

static void read_program(Scope *scope, Solver *solver) {
    int columns = next_int(scope), rows = next_int(scope), *members = NEW(scope, int, columns + 1);
    double *ones = NEW(scope, double, columns + 1), *costs = NEW(scope, double, columns + 1);
    Term *terms = NEW(scope, Term, columns);
    Random random = {1};
    for (int j = 0; j <= columns; j++) {
        ones[j] = 1;
        costs[j] = 1 - (1 + random_unit(&random)) * PERTURBATION;
    }
    solver->own = lp_new(scope, columns, ones);
    solver->glpk = glp_create_prob();
    glp_set_obj_dir(solver->glpk, GLP_MAX);
    glp_add_cols(solver->glpk, columns);
    glp_add_rows(solver->glpk, rows);
    for (int j = 1; j <= columns; j++) {
        glp_set_col_bnds(solver->glpk, j, GLP_DB, 0, 1);
        glp_set_obj_coef(solver->glpk, j, 1);
    }
    for (int row = 1; row <= rows; row++) {
        int count = next_int(scope);
        for (int k = 0; k < count; k++) {
            terms[k] = (Term){next_int(scope), 1};
            members[k + 1] = terms[k].column + 1;
        }
        lp_add_row(solver->own, terms, count, 1, false, 0);
        glp_set_row_bnds(solver->glpk, row, GLP_UP, 0, 1);
        glp_set_mat_row(solver->glpk, row, count, members, ones);
    }
    lp_reset(solver->own, costs);
}

static void set_lower(Solver *solver, int column, int lower) {
    if (solver->own)
        lp_set_bounds(solver->own, column, lower, 1);
    else
        glp_set_col_bnds(solver->glpk, column + 1, lower ? GLP_FX : GLP_DB, lower, 1);
}

static double optimize(Scope *scope, Solver *solver) {
    if (!solver->own) {
        REQUIRE(scope, glp_simplex(solver->glpk, &solver->options) == 0);
        REQUIRE(scope, glp_get_status(solver->glpk) == GLP_OPT);
        return glp_get_obj_val(solver->glpk);
    }
    REQUIRE(scope, lp_solve(scope, solver->own, -INFINITY) == LP_OPTIMAL);
    double value = 0;
    for (int j = 0; j < solver->own->column_count; j++)
        value += lp_value(solver->own, j);
    return value;
}

static void measure(Scope *scope, void *method) {
    Solver solver;
    read_program(scope, &solver);
    int columns = solver.own->column_count;
    if (strcmp(method, "own") != 0)
        solver.own = NULL;
    glp_init_smcp(&solver.options);
    solver.options.msg_lev = GLP_MSG_OFF;
    solver.options.meth = strcmp(method, "dual") == 0 ? GLP_DUALP : GLP_PRIMAL;
    /* With every column at 1 the first basis suits the dual method. */
    for (int j = 1; solver.options.meth == GLP_DUALP && j <= columns; j++)
        glp_set_col_stat(solver.glpk, j, GLP_NU);
    clock_t began = clock();
    double total = optimize(scope, &solver);
    clock_t solved = clock();
    solver.options.meth = GLP_DUALP;
    Random random = {2};
    for (int k = 0; k < BRANCHES; k++) {
        int column = random_below(&random, columns);
        set_lower(&solver, column, 1);
        total += optimize(scope, &solver);
        set_lower(&solver, column, 0);
    }
    printf("%f %f %f\n", total / (BRANCHES + 1), (double)(solved - began) / CLOCKS_PER_SEC,
           (double)(clock() - solved) / CLOCKS_PER_SEC);
    glp_delete_prob(solver.glpk);
}

int main(int count, char **words) {
    Budget budget;
    budget_init(&budget);
    Failure failure = {.message = "usage: simplexbench own|dual|primal"};
    if (count == 2 && scope_run(&budget, measure, words[1], &failure) == STATUS_OK)
        return EXIT_SUCCESS;
    puts(failure.message);
    return EXIT_FAILURE;
}
