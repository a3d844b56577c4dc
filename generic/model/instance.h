/* The one question that every engine answers, and its answer. */
#pragma once

#include "model/digraph.h"

/*
 * Find a spanning out-forest with the fewest leaves. With `paths`, any nodes may be roots, which
 * makes it a path cover. Otherwise each source component holds exactly one root, and no other
 * node is one. `root` is NONE or lies in a source component, whose root it then is. So an instance
 * always has a solution.
 */
typedef struct Instance {
    const Digraph *graph;
    bool paths;
    int root;
} Instance;

/* The end of a search for something that may not exist. */
typedef enum Outcome { OUTCOME_UNKNOWN, OUTCOME_FOUND, OUTCOME_NONE } Outcome;

typedef struct Certificate Certificate;

/*
 * The best that is known. An engine gets a valid solution and only ever improves it, so a stop or
 * a failure loses nothing. With `paths`, a node may have several children.
 */
typedef struct Solution {
    Scope *scope; /* owns the arrays and the certificate */
    int *parent;  /* NONE at a root */
    int leaves;
    int bound;                      /* no solution has fewer leaves */
    const Certificate *certificate; /* NULL, or a proof of some bound */
} Solution;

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
    X(ROUNDING, "rounding")                                                                        \
    X(FIXING, "fixing")                                                                            \
    X(DP, "dp")                                                                                    \
    X(RANK, "rank")                                                                                \
    X(DOMINANCE, "dominance")                                                                      \
    X(HAMILTON, "hamilton")                                                                        \
    X(FORCING, "forcing")                                                                          \
    X(SEPARATORS, "separators")                                                                    \
    X(ROTATION, "rotation")                                                                        \
    X(PAIRINGS, "pairings")                                                                        \
    X(SAT, "sat")

#define TECHNIQUE_CONSTANT(constant, name) TECHNIQUE_##constant,
typedef enum Technique { TECHNIQUES(TECHNIQUE_CONSTANT) TECHNIQUE_COUNT } Technique;

enum { MAX_THREADS = 1024 };

typedef struct Settings {
    uint64_t seed;
    int threads;
    unsigned disabled; /* a bit for each Technique */
    int target;        /* NONE, or stop once it is known whether this many leaves suffice */
} Settings;

static inline bool uses(const Settings *settings, Technique technique) {
    return !(settings->disabled >> technique & 1U);
}

/* Improves `best` until it is settled, the scope stops, or the method has no more to offer. */
typedef void Engine(Scope *scope, const Instance *instance, const Settings *settings,
                    Solution *best);

static inline bool solution_settled(const Solution *best, const Settings *settings) {
    return best->leaves <= best->bound ||
           (settings->target != NONE &&
            (best->leaves <= settings->target || best->bound > settings->target));
}

int count_leaves(Scope *scope, const int *parent, int n);

/* Copies the valid forest `parent` if it has fewer leaves, and reports progress. True if it has. */
bool solution_offer(Scope *scope, Solution *best, const int *parent, int n);

/* Records a proven bound if it is higher, and reports progress. */
void solution_raise_bound(Scope *scope, Solution *best, int bound);
