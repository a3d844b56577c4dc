/* How to solve, as against what. */
#pragma once

#include "base/scope.h"

/* The techniques that can be switched off, to test and to measure each alone. */
#define TECHNIQUES(X)                                                                              \
    X(DOMINATORS, "dominators")                                                                    \
    X(ANCHOR, "anchor")                                                                            \
    X(REDUCE, "reduce")                                                                            \
    X(CROWNS, "crowns")                                                                            \
    X(SPLIT, "split")                                                                              \
    X(FLOW, "flow")                                                                                \
    X(LOCAL_SEARCH, "localsearch")                                                                 \
    X(WINDOWS, "windows")                                                                          \
    X(COVER, "cover")                                                                              \
    X(BLOCKS, "blocks")                                                                            \
    X(EDGES, "edges")                                                                              \
    X(REGIONS, "regions")                                                                          \
    X(LAGRANGE, "lagrange")                                                                        \
    X(BLOSSOMS, "blossoms")                                                                        \
    X(BRANCHING, "branching")                                                                      \
    X(ROUNDING, "rounding")                                                                        \
    X(FIXING, "fixing")                                                                            \
    X(AUCTION, "auction")                                                                          \
    X(DP, "dp")                                                                                    \
    X(RANK, "rank")                                                                                \
    X(DOMINANCE, "dominance")                                                                      \
    X(HAMILTON, "hamilton")                                                                        \
    X(FORCING, "forcing")                                                                          \
    X(SEPARATORS, "separators")                                                                    \
    X(ROTATION, "rotation")                                                                        \
    X(PAIRINGS, "pairings")                                                                        \
    X(LEARNING, "learning")                                                                        \
    X(SAT, "sat")

#define TECHNIQUE_CONSTANT(constant, name) TECHNIQUE_##constant,
typedef enum Technique { TECHNIQUES(TECHNIQUE_CONSTANT) TECHNIQUE_COUNT } Technique;

enum { MAX_THREADS = 1024 };

typedef struct Settings {
    uint64_t seed;
    int threads;
    uint64_t disabled; /* a bit for each Technique */
    int target;        /* NONE, or stop once it is known whether this many leaves suffice */
    bool certify;      /* count only the bounds that come with a certificate */
} Settings;

static inline bool uses(const Settings *settings, Technique technique) {
    return !(settings->disabled >> technique & 1U);
}

/* Says that the technique has done something, so that a test can tell that it ran. */
static inline void note_technique(const Scope *scope, Technique technique) {
    atomic_fetch_or_explicit(&scope->worker->budget->techniques, (uint64_t)1 << technique,
                             memory_order_relaxed);
}
