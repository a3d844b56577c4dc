/* The variables of a relaxation, each named by two nodes as in a certificate. */
#pragma once

#include "model/instance.h"

typedef enum Formulation {
    FORM_PICKS, /* an arc is picked, or a node is the root of its group */
    FORM_EDGES, /* for paths where direction does not matter: one of two opposite arcs is picked */
    FORM_TREE   /* for trees with costs: an arc is in the tree, a node is a root, or it is a leaf */
} Formulation;

typedef struct Columns {
    Formulation form;
    int count, arc_count;   /* those of arcs come first */
    int *tail, *head;       /* a root has no tail, and a leaf no head */
    int *of_arc;            /* NONE unless the arc can be picked */
    int *of_root, *of_leaf; /* by node, or NONE */
    int *opposite;          /* by column of an arc: that of its opposite, or NONE */
    Groups by_head, by_group;
    int64_t *gain; /* a solution's score is the sum over its columns */
} Columns;

/* Below and above every score. */
static const int64_t NO_SCORE = INT64_MIN / 2, NO_LIMIT = INT64_MAX / 2;

/* With costs, a solution's score is this less its cost. */
static inline int64_t score_offset(const Instance *instance) {
    return instance->paths ? instance->graph->n * instance->costs->leaf : 0;
}

/* NO_SCORE if it has too many leaves. */
int64_t forest_score(Scope *scope, const Instance *instance, const int *parent);

/* True if every node may start a path, and every path is as good backwards. */
bool is_undirected(const Instance *instance);

/* FORM_EDGES needs `undirected`, and is_undirected. */
Columns columns_new(Scope *scope, const Instance *instance, bool undirected);

/* The column with these ends, or NONE. */
int column_between(const Columns *columns, const Digraph *graph, int tail, int head);

/* By column: whether the forest `parent` sets it. */
bool *columns_of_forest(Scope *scope, const Columns *columns, const Instance *instance,
                        const int *parent);
