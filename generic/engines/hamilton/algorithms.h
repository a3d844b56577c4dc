/* The algorithms of the portfolio behind one interface, so that a schedule can give them turns. */
#pragma once

#include "base/random.h"
#include "engines/hamilton/cycle/ugraph.h"

typedef enum Algorithm {
    ALGORITHM_BACKTRACKING,
    ALGORITHM_ROTATION,
    ALGORITHM_WALKING,
    ALGORITHM_PAIRINGS,
    ALGORITHM_GADGETS,
    ALGORITHM_SAT,
    ALGORITHM_COUNT
} Algorithm;

/* One thread's algorithms, and what they keep between turns. */
typedef struct Runner {
    Scope *scope;
    const Ugraph *graph;
    const Settings *settings;
    int index; /* runners differ in their seeds and in the size of their gadgets */
    Random random;
    bool retired[ALGORITHM_COUNT]; /* switched off, unfit for the graph, or out of memory */
    Scope *sat_scope;
    struct LazySat *sat;
    bool *tour;
} Runner;

Runner runner_new(Scope *scope, const Ugraph *graph, const Settings *settings, int index);

/* Gives an algorithm that is not retired a turn of about `work` steps. */
Outcome runner_run(Runner *runner, Algorithm algorithm, int64_t work);

/* For the key `method`, and as the stage in progress reports. */
const char *algorithm_name(Algorithm algorithm);
