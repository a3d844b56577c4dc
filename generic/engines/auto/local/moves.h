/* A solution under local search, and the moves that keep it one. */
#pragma once

#include "base/random.h"
#include "graph/picks.h"

/* The search follows no path further than this, so that a move stays cheap in a deep tree. */
enum { LONGEST_TURN = 2000 };

typedef struct Forest {
    const Instance *instance;
    const Digraph *graph;
    Random *random;
    int *parent, *children, *child_bits; /* child_bits: the exclusive or of the children */
    int score;
    int64_t work;
    uint64_t *seen, clock;
} Forest;

/* Works on `parent` in place. */
Forest forest_new(Scope *scope, const Instance *instance, int *parent, Random *random);

static inline bool would_gain(const Forest *forest, int u) {
    return u != NONE && forest->children[u] == 0 && forest->instance->scores[u];
}

static inline bool would_lose(const Forest *forest, int u) {
    return u != NONE && forest->children[u] == 1 && forest->instance->scores[u];
}

/* Its parent, if any, can do without it. */
static inline bool is_spare(const Forest *forest, int v) {
    return !would_lose(forest, forest->parent[v]);
}

static inline bool can_turn(const Forest *forest, int v) {
    return forest->parent[v] != NONE && digraph_has_arc(forest->graph, v, forest->parent[v]);
}

/* Whether v can head, without a parent, the branch that `top` heads now. */
static inline bool can_start(const Forest *forest, int v, int top) {
    const Instance *instance = forest->instance;
    return instance->entered[v] || (instance->group[v] != NONE && instance->group[top] != NONE &&
                                    forest->parent[top] == NONE);
}

bool is_below(Forest *forest, int u, int top);

/*
 * The branch at `top` is cut off, and hangs from `tail` by its node `head` instead. The arcs from
 * `top` down to `head` are turned round, so they must have their opposites.
 */
typedef struct Move {
    int tail, head, top;
} Move;

/* False, with nothing changed, if `tail` lies in the branch. */
bool make_move(Forest *forest, Move move);

/* The best move offered that loses nothing, at random among equals. Start it as {0}. */
typedef struct Choice {
    Move move;
    int gain, ties;
} Choice;

static inline void consider(Forest *forest, Choice *choice, Move move, int gain) {
    if (gain < choice->gain)
        return;
    choice->ties = gain > choice->gain ? 1 : choice->ties + 1;
    choice->gain = gain;
    if (random_below(forest->random, choice->ties) == 0)
        choice->move = move;
}

/*
 * The leaf u takes v as its child. If v is an ancestor, the cycle gets another way in. False if
 * that would lose a point. `freed` gets the node that may be a leaf in place of u.
 */
bool take_child(Forest *forest, int u, int v, int *freed);
