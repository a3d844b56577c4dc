/*
 * The linear relaxation of a piece. A column says that an open arc is picked, or that a node is the
 * root of its group. Each row can be stated in a certificate.
 */
#pragma once

#include "backends/lp/lp.h"
#include "engines/auto/presolve/piece.h"
#include "engines/auto/relax/start.h"

typedef enum RowKind { ROW_TAIL, ROW_HEAD, ROW_GROUP, ROW_ADDED } RowKind;

/* What a row of the program says. The program's tags are positions in a list of these. */
typedef struct Statement {
    RowKind kind;
    int node;       /* for a group, one of its nodes */
    ProofRow added; /* its `rows` name other statements */
    int idle_rounds;
} Statement;

typedef struct Relaxation {
    Scope *scope;
    const Instance *instance;
    Lp *lp;
    int arc_columns;     /* they come first */
    int *column_of_arc;  /* NONE unless it is open */
    int *column_of_root; /* by node; NONE unless it is in a group */
    int *tail, *head;    /* by column; a root has no tail */
    LIST_OF(Statement) statements;
    double *reduced_costs; /* from relaxation_optimize, like the duals */
    LIST_OF(double) duals;
    double perturbation;        /* at most this lies between the program's value and the true one */
    int *member, *entry, stamp; /* scratch by node, for cuts */
    LIST_OF(Term) terms;
} Relaxation;

/* Among equally good values it prefers those of the solution `parent`. */
Relaxation relaxation_new(Scope *scope, const Instance *instance, const int *parent,
                          const Start *start, Random *random);

/*
 * Adds cuts that the current values break, and returns how many. The cut of a set says that it
 * holds a root, or that one of the nodes where it can be entered is not picked from inside.
 */
int relaxation_separate(Scope *scope, Relaxation *relaxation);

/* Adds the row in `terms`, which `statement` justifies. */
void relaxation_add_row(Relaxation *relaxation, int limit, ProofRow statement);

/* Removes the added rows that have been slack at the last few calls. */
void relaxation_drop_idle_rows(Relaxation *relaxation);

/*
 * Sets `limit` to a proven upper bound on the score, within the columns' current bounds. True if
 * the program is solved; false if the limit fell below `goal` first, or the method stopped or
 * failed.
 */
bool relaxation_optimize(Scope *scope, Relaxation *relaxation, int goal, double *limit);

/* A value of the program below this suggests that the limit is below `goal`. */
static inline double relaxation_cutoff(const Relaxation *relaxation, int goal) {
    return goal - 0.01 - relaxation->perturbation;
}

static inline double arc_value(const Relaxation *relaxation, int arc) {
    int column = relaxation->column_of_arc[arc];
    return column == NONE ? 0 : lp_value(relaxation->lp, column);
}
