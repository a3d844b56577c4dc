/*
 * Each problem as an integer program of its own, stated on the user's graph. No reduction and no
 * translation of another method is used, so a fault in one of those shows as a disagreement.
 */
#pragma once

#include "model/instance.h"

typedef enum IlpProblem {
    ILP_BRANCHING,
    ILP_PATHS,
    ILP_WALKS,
    ILP_CHAINS,
    ILP_ARC_WALKS,
    ILP_OUTTREE,
    ILP_SPANTREE,
    ILP_HAMPATH,
    ILP_LONGEST_PATH
} IlpProblem;

typedef struct IlpQuestion {
    IlpProblem problem;
    const Digraph *graph;
    int from, to; /* the root or first node, and the last; NONE if any will do */
    bool forest, cycle;
    int goal;             /* 0, or stop once it is known whether a maximum reaches this */
    const uint8_t *rules; /* NULL, or an ArcRule for each arc */
    /* NULL, or by arc. Without `is_leaf_priced`, they only decide among the fewest leaves. */
    const int64_t *weights;
    bool is_leaf_priced;
    int64_t leaf_price;
    int scale; /* the unit of weights and price is 10^-scale */
} IlpQuestion;

typedef struct IlpAnswer {
    Outcome outcome;
    int value, bound; /* leaves, paths, internal nodes or arcs, as the problem counts */
    int64_t cost, cost_bound;
    int root;
    int *parent; /* NONE at a root and outside the tree; NULL for walks and chains */
    Groups paths;
    int path_count;
} IlpAnswer;

/* The answer is not checked on the graph. */
IlpAnswer ilp_answer(Scope *scope, const IlpQuestion *question, const Settings *settings);

typedef enum ModelFormat { MODEL_LP, MODEL_MPS } ModelFormat;

/*
 * A program for any solver, with flows in place of cuts. It starts with comments that say what each
 * number stands for. `names` are in UTF-8.
 */
const char *ilp_text(Scope *scope, const IlpQuestion *question, const char *const *names,
                     ModelFormat format);
