/* Branch and cut in GLPK, for a model with rows that are added only when they are violated. */
#pragma once

#include "engines/ilp/glpk/program.h"

/* The value while there is no solution, and the bound once it is known that there is none. */
#define UNATTAINED INT64_MAX

/* What is known of a model's optimum. */
typedef struct Incumbent {
    double *point;
    int64_t value, bound;
} Incumbent;

/* What a formulation adds to its model. Each function gets `data` first. */
typedef struct Callbacks {
    void *data;
    /* Adds rows that the point violates: at least one, if it is integer and no solution. */
    void (*separate)(void *data, const double *point, Model *cuts);
    /* Improves the incumbent with solutions near the point, and with the point if it is one. */
    void (*round)(void *data, const double *point);
    /* Hears of each change to the incumbent. True ends the search. */
    bool (*report)(void *data);
    /* May be NULL. */
    void (*set_basis)(void *data, glp_prob *problem);
} Callbacks;

/* Improves `best` until its value meets its bound or the scope stops. Needs a glpk_session. */
void glpk_minimize(Scope *scope, const Model *model, const Callbacks *callbacks, Incumbent *best);
