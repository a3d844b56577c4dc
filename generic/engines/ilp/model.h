/* An integer program, to solve with GLPK or to write for any other solver. */
#pragma once

#include "model/digraph.h"

/* A variable is named by its letter and the number of its arc or node. */
enum { ARC = 'x', ROOT = 'r', LEAF = 'l', TAKEN = 'y', FLOW = 'f' };

typedef struct ModelVariable {
    char letter;
    int number;
    int least, most; /* all but flows are integers */
    int64_t cost;
} ModelVariable;

typedef struct ModelTerm {
    int row, variable, factor;
} ModelTerm;

typedef struct ModelRow {
    char relation; /* '<', '=' or '>' */
    int limit;
} ModelRow;

/* The objective, `constant` plus the costs, is minimized. Terms are in the order of their rows. */
typedef struct Model {
    LIST_OF(ModelVariable) variables;
    LIST_OF(ModelRow) rows;
    LIST_OF(ModelTerm) terms;
    int constant;
} Model;

static inline Model model_new(Scope *scope) {
    return (Model){{.scope = scope}, {.scope = scope}, {.scope = scope}, 0};
}

static inline int add_variable(Model *model, char letter, int number, int most) {
    PUSH(&model->variables, (ModelVariable){letter, number, 0, most, 0});
    return model->variables.count - 1;
}

static inline void add_row(Model *model, char relation, int limit) {
    PUSH(&model->rows, (ModelRow){relation, limit});
}

/* To the last row. Nothing happens for the variable NONE. */
static inline void add_term(Model *model, int factor, int variable) {
    if (variable != NONE)
        PUSH(&model->terms, (ModelTerm){model->rows.count - 1, variable, factor});
}

/* These two are for a model whose variable a stands for arc a. */
void add_arcs_into(Model *model, int factor, const Digraph *graph, int v);
void add_arcs_out_of(Model *model, int factor, const Digraph *graph, int v);

/* A point has a value for each variable. In these two, all are whole. */
int64_t model_objective(const Model *model, const double *point);
bool model_holds(const Model *model, const double *point);
