/* Inequalities with whole coefficients, and their sums. A number that overflows is refused. */
#pragma once

#include "check/check.h"

typedef struct Entry {
    int64_t variable;
    Wide coefficient;
} Entry;

/* The entries add up to at most `limit`. No variable comes twice, and no coefficient is 0. */
typedef struct Inequality {
    Entry *entries;
    int count;
    bool is_equation;
    Wide limit;
} Inequality;

/* An inequality that is being added up. It leaves out the variables that are always 0. */
typedef struct Sum {
    const Checker *checker;
    const bool *usable;
    Wide *coefficient, limit;
    bool *listed; /* NULL if sum_take is not going to be called */
    LIST_OF(int64_t) variables;
} Sum;

/* base + a * b, which can also be negated safely. */
Wide add_product(const Checker *checker, Wide base, Wide a, Wide b);

Wide divide_down(Wide value, int64_t divisor);

void sum_add_term(Sum *sum, int64_t variable, Wide coefficient);
void sum_add_limit(Sum *sum, Wide weight, Wide limit);
void sum_add(Sum *sum, int64_t weight, const Inequality *inequality);

/* Divides the sum and rounds it down, into the checker's scope, and starts a new one. */
Inequality sum_take(Sum *sum, int64_t divisor);
