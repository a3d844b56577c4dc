/* One step of a path's end: it links to a neighbour, which lets go of one of its own. */
#pragma once

#include "base/random.h"
#include "engines/local/cover.h"

/* `freed` is the new end, or NONE if `to` was an end too. */
typedef struct Step {
    int from, to, freed;
    Ways ways;
} Step;

/* A walk prefers the nodes where it has been least often, and where few others have. */
typedef struct Visit {
    uint32_t walk;
    float weight; /* for that walk */
    float count;  /* of all visits */
} Visit;

typedef struct Stepper {
    Cover *cover;
    Random *random;
    Visit *visits; /* by node */
    uint32_t walk; /* the number of this one */
    Step last;
} Stepper;

/* The ways of v's path, toward its end v. */
static inline Ways ways_toward_end(SplayPaths *paths, int v) {
    const PathNode *found = paths_find(paths, v);
    return ways_toward(found->ways, found->end[1] == v);
}

/*
 * Whether the new path or cycle can be run in some direction. `own` is ways_toward_end of `from`.
 * `to` has just been found, and `freed` is on this side of it.
 */
static inline bool step_keeps_direction(const SplayPaths *paths, Step step, Ways own, int side) {
    const PathNode *found = &paths->nodes[step.to];
    Ways before = found->end[!side] == step.from  ? WAYS_BOTH
                  : found->end[side] == step.from ? paths_ways_beyond(paths, found, side)
                                                  : own;
    return before & step.ways & paths_ways(paths, found, !side);
}

void step_take(Cover *cover, Step step);

/* Notes that the walk is at v. True if for the first time. */
bool step_visit(Stepper *stepper, int v);

/*
 * Takes a step from the end v, which becomes `last`: one that gains a point, or else one at random.
 * It may close a cycle if there is none, or take that cycle into the path. False if there is none.
 */
bool step_from(Stepper *stepper, int v);
