/* The formulation as a problem in GLPK. Use it only inside a glpk_session. */
#pragma once

#include <glpk.h>

#include "ilp/formulation.h"

typedef struct Relaxation {
    Scope *scope;
    const Formulation *form;
    glp_prob *problem;   /* column j + 1 is variable j */
    int fixed_rows;      /* the rows after these are cuts */
    double pass_seconds; /* about what GLPK needs to start or end a solve, with no way to stop it */
    double *point;
    int *indices; /* room for a row, from position 1 as GLPK wants it */
    double *values;
} Relaxation;

/* False if the scope stopped first. */
bool relaxation_load(Scope *scope, const Formulation *form, Relaxation *relaxation);

/* At most so many simplex steps. Returns GLPK's code, and reads the point if that is 0. */
int relaxation_solve(Relaxation *relaxation, int steps);

void relaxation_read_point(Relaxation *relaxation);

/* A bound on the leaves from the duals of any basis, valid whatever GLPK's rounding errors. */
int relaxation_bound(const Relaxation *relaxation);

/* Adds rows that the point violates, and returns their number. */
int relaxation_add_cuts(Relaxation *relaxation);

/* Removes the cuts that are far from binding. The basis stays optimal. */
void relaxation_drop_slack_cuts(Relaxation *relaxation);

/* The bound on the leaves that follows from a bound on the picks. */
int leaves_at_least(const Formulation *form, double picks);

/* The time left, as GLPK takes it; 0 if that is too short to start a solve. */
int relaxation_milliseconds(const Relaxation *relaxation);
