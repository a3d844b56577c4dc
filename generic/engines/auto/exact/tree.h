/* A path down the search tree of a relaxation, which diving and branching share. */
#pragma once

#include "engines/auto/exact/cutting.h"
#include "engines/auto/exact/tree_log.h"

static const double WHOLE = 1e-5, SMALL_LOSS = 0.01;
enum { CANDIDATES = 10 };

typedef struct Fixing {
    Decision decision;
    bool is_last; /* the other side is tried or ruled out */
} Fixing;

typedef struct Tree {
    Cutter *cutter;
    Relaxation *relaxation;
    Lp *lp;
    int64_t goal;
    LIST_OF(Fixing) trail;
    int64_t next_separation;
    float *promise;   /* by variable: how much its probes have lost, or negative before the first */
    Scope *log_scope; /* NULL unless a search is under way */
    TreeLog log;
} Tree;

int tree_variable_count(const Tree *tree);
void tree_apply(Tree *tree, Decision decision);
void tree_release(Tree *tree, Decision decision);
void tree_fix(Tree *tree, Decision decision, bool is_last);
void tree_unfix_last(Tree *tree);

/* -INFINITY if the value is below the goal, which nothing has proven yet. */
double tree_estimate(Scope *scope, Tree *tree);

/* Up to `most` fractional variables, the best first. A dive takes one column. */
int tree_choose(Scope *scope, Tree *tree, int *variables, int most);

/* Separation takes a pass over the piece, so a fractional node gets one only when it is due. */
bool tree_add_cuts(Scope *scope, Tree *tree, bool is_whole);

Tree tree_at_root(Scope *scope, Cutter *cutter, int64_t goal);
