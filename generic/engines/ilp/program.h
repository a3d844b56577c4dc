/* The formulation as a problem in GLPK. Use it only inside a glpk_session. */
#pragma once

#include <glpk.h>

#include "engines/ilp/formulation.h"

typedef struct GlpkProgram {
    Scope *scope;
    const Formulation *form;
    glp_prob *problem;   /* column j + 1 is variable j */
    int fixed_rows;      /* the rows after these are cuts */
    double pass_seconds; /* about what GLPK needs to start or end a solve, with no way to stop it */
    double *point;
    int *indices; /* room for a row, from position 1 as GLPK wants it */
    double *values;
} GlpkProgram;

/* False if the scope stopped first, or would before the end of the shortest solve. */
bool program_load(Scope *scope, const Formulation *form, GlpkProgram *program);

/* At most so many simplex steps. Returns GLPK's code, and reads the point if that is 0. */
int program_solve(GlpkProgram *program, int steps);

void program_read_point(GlpkProgram *program);

/* A bound on the leaves from the duals of any basis, valid whatever GLPK's rounding errors. */
int program_bound(const GlpkProgram *program);

/* Adds rows that the point violates, and returns their number. */
int program_add_cuts(GlpkProgram *program);

/* Removes the cuts that are far from binding. The basis stays optimal. */
void program_drop_slack_cuts(GlpkProgram *program);

/* The bound on the leaves that follows from a bound on the picks. */
int leaves_at_least(const Formulation *form, double picks);

/* The time left, as GLPK takes it; 0 if that is too short to start a solve. */
int program_milliseconds(const GlpkProgram *program);
