/* A model as a problem in GLPK. Use it only inside a glpk_session. */
#pragma once

#include <glpk.h>

#include "engines/ilp/model.h"

typedef struct GlpkProgram {
    Scope *scope;
    const Model *model;
    glp_prob *problem;   /* column j + 1 is variable j; the rows after the model's are cuts */
    double pass_seconds; /* about what GLPK needs to start or end a solve, with no way to stop it */
    double *point;
    int *indices; /* space for a row, from position 1 as GLPK wants it */
    double *values;
} GlpkProgram;

/* False if the scope stopped first, or would before the end of the shortest solve. */
bool program_load(Scope *scope, const Model *model, GlpkProgram *program);

/* Adds the rows of `cuts`, whose terms name the variables of the program's model. */
void program_add_cuts(GlpkProgram *program, const Model *cuts);

/* Removes the cuts that are far from binding. The basis stays optimal. */
void program_drop_slack_cuts(GlpkProgram *program);

/*
 * At most so many simplex steps. Returns GLPK's code, which is GLP_ENOPFS if the rows cannot be
 * met, and reads the point if that is 0.
 */
int program_solve(GlpkProgram *program, int steps);

void program_read_point(GlpkProgram *program);

/* A bound on the objective from the duals of any basis, valid whatever GLPK's rounding errors. */
long double program_bound(const GlpkProgram *program);

/* The time left, as GLPK takes it; 0 if that is too short to start a solve. */
int program_milliseconds(const GlpkProgram *program);
