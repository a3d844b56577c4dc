/* A compact integer program for any solver: its optimum is the fewest leaves. */
#pragma once

#include "model/digraph.h"

/* A variable is named by the letter of its kind and the number of its arc or node. */
typedef enum VariableKind {
    VARIABLE_ARC,
    VARIABLE_ROOT,
    VARIABLE_LEAF,
    VARIABLE_FLOW
} VariableKind;

typedef struct ModelVariable {
    VariableKind kind;
    int number;
    int most; /* the least is 0; all but flows are integers */
} ModelVariable;

typedef struct ModelTerm {
    int row, variable, factor;
} ModelTerm;

typedef struct ModelRow {
    char relation; /* '<', '=' or '>' */
    int limit;
} ModelRow;

/* The objective is the sum of the leaf variables. Terms are in the order of their rows. */
typedef struct Model {
    LIST_OF(ModelVariable) variables;
    LIST_OF(ModelRow) rows;
    LIST_OF(ModelTerm) terms;
} Model;

/* Infeasible if there is no out-branching (with `forest`, no out-forest). `root` may be NONE. */
Model model_build(Scope *scope, const Digraph *graph, int root, bool forest);

typedef enum ModelFormat { MODEL_LP, MODEL_MPS } ModelFormat;

/* The text starts with comments that say what each number stands for. `names` are in UTF-8. */
const char *model_text(Scope *scope, const Model *model, const Digraph *graph,
                       const char *const *names, ModelFormat format);
