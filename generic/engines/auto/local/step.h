/* One step of a path's end: it links to a neighbour, which lets go of one of its own. */
#pragma once

#include "base/random.h"
#include "engines/auto/local/cover.h"

/* `freed` is the new end, or NONE if `to` was an end too. */
typedef struct Step {
    int from, to, freed;
    Ways ways;
} Step;

/* A walk prefers the nodes where it has been least often. */
typedef struct Visit {
    uint32_t walk;
    float weight;
} Visit;

typedef struct Stepper {
    Cover *cover;
    Random *random;
    Visit *visits; /* by node */
    uint32_t walk; /* the number of this one */
    Step last;
} Stepper;

/* Notes that the walk is at v. True if for the first time. */
bool step_visit(Stepper *stepper, int v);

/*
 * Takes a step from the end v, which becomes `last`: one that gains a point, or else one at random.
 * It may close a cycle if there is none, or take that cycle into the path. False if there is none.
 */
bool step_from(Stepper *stepper, int v);
