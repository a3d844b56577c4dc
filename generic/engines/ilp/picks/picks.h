/*
 * The integer program of an instance. Each internal node picks one of its children; the picked arcs
 * share no tail and no head, and the leaves number n minus the picks. A root has no picked arc into
 * it. Rows that keep every node reachable come later, from separation.h.
 *
 * Variable a is the pick of arc a. Those from m up mark the root of a source component that has a
 * choice. A point is an array with a value for each variable.
 */
#pragma once

#include "engines/ilp/model.h"
#include "graph/components.h"
#include "model/instance.h"

typedef struct Picks {
    const Digraph *graph;
    bool paths;
    Components components;
    int variables;
    bool *is_root;      /* by node: a root in every solution */
    int *root_variable; /* by node, or NONE */
} Picks;

Picks picks_new(Scope *scope, const Instance *instance);

/* Row 2v is that of the tail v, and row 2v + 1 that of the head. Of no use if the scope stops. */
Model picks_model(Scope *scope, const Picks *form);

static inline double root_value(const Picks *form, const double *point, int v) {
    return form->root_variable[v] == NONE ? form->is_root[v] : point[form->root_variable[v]];
}

/* Writes the point of a solution. */
void point_of_forest(Scope *scope, const Picks *form, const int *parent, double *point);
