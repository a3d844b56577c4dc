/*
 * Conflict-driven clause learning (Marques-Silva and Sakallah) over constraints that count. It
 * keeps the reasons for each clause, which a certificate needs and CaDiCaL 1.5 does not give.
 */
#pragma once

#include "base/heap.h"
#include "model/instance.h"

/* Variable x has the literals 2x, which says that it is 1, and 2x + 1. */
static inline int literal_of(int variable, bool value) {
    return 2 * variable + !value;
}

/* At least `least` of `size` literals hold. The first least + 1 of them are watched. */
typedef struct Constraint {
    int first, size, least;
    int64_t last_used;
    /* A learnt clause follows from `fixed` assignments at level 0, by propagating its hints. */
    bool is_learnt;
    int fixed, first_hint, hint_count;
} Constraint;

typedef struct Learner {
    Scope *scope;
    int variable_count;
    LIST_OF(Constraint) constraints;
    IntList literals, hints;
    IntList *watchers; /* by literal */
    bool *holds;       /* by literal */
    IntList trail, level_starts;
    int propagated, inspected; /* lengths of the trail */
    int conflict;              /* NONE, or a constraint that cannot hold */
    int64_t conflicts;
    /* By variable: */
    int *position, *reason;
    bool *phase, *seen;
    double *activity, bump;
    Heap undecided;
    IntList clause, resolved, marked; /* scratch */
} Learner;

Learner learner_new(Scope *scope, int variable_count);

/* Returns the constraint's number. */
int learner_add(Learner *learner, const int *literals, int count, int least);

/* Sees the trail from `first` on, with nothing left to propagate. May add a violated constraint. */
typedef void Inspection(void *data, int first);

/* With OUTCOME_NONE, `conflict` cannot hold under the trail, which has no decision. */
Outcome learner_solve(Learner *learner, Inspection *inspect, void *data);
