/* A growing formula in a SAT solver, under the limits of a scope. */
#pragma once

#include "model/instance.h"

/* A literal is a variable's number or its negative. Variable 1 is always true. */
enum { LITERAL_TRUE = 1, LITERAL_FALSE = -1 };

/* Up to this many literals, a count needs no variables of its own. */
enum { FEW_LITERALS = 6 };

typedef struct Formula Formula;

/* The solver lives as long as the scope, and an estimate of its memory counts against the limit.
 * Leave `simplify` off for many short searches. */
Formula *formula_new(Scope *scope, uint64_t seed, bool simplify);

int formula_variable(Formula *formula);

/* Says that later clauses will name this literal. */
void formula_keep(Formula *formula, int literal);

void formula_clause(Formula *formula, const int *literals, int count);

#define CLAUSE(formula, ...)                                                                       \
    formula_clause(formula, (const int[]){__VA_ARGS__}, sizeof((int[]){__VA_ARGS__}) / sizeof(int))

void formula_exactly_one(Formula *formula, const int *literals, int count);

/* A literal may stand in the list twice, and then counts twice. The second takes only a few. */
void formula_exactly_two(Formula *formula, const int *literals, int count);
void formula_at_least_two(Formula *formula, const int *literals, int count);

/* Searches until `turn`, a scope of the same thread, stops. A later call goes on from there. */
Outcome formula_solve(Formula *formula, Scope *turn);

/* The same under assumptions. With OUTCOME_NONE, marks some that cannot hold together. */
Outcome formula_solve_assuming(Formula *formula, Scope *turn, const int *literals, int count,
                               bool *blamed);

/* In the solution that formula_solve found last. */
bool formula_holds(const Formula *formula, int literal);
