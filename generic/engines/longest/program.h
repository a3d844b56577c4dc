/*
 * The linear program of a path that may leave nodes out. It has a column for each node that says
 * whether the path visits it. Equations tie the arcs, starts and ends to those, and cuts forbid
 * cycles. In a symmetric graph, opposite arcs share a column and a node has one equation.
 */
#pragma once

#include "backends/lp/lp.h"
#include "base/random.h"
#include "engines/longest/prized.h"

/*
 * Column v is node v's. The rows start with the equations of the nodes, by side and then by node,
 * and those of the start and the end. The tag of a cut's row is its number; the others' is NONE.
 */
typedef struct PathProgram {
    Scope *scope;
    const PrizedGraph *prized;
    Lp *lp;
    IntList tail, head; /* by column: (v, v), (u, v), (NONE, v) for a start, (u, NONE) for an end */
    int *column_of_arc; /* NONE for the second of two that share one */
    int node_rows;
    IntList cut_start, cut_nodes, cut_idle;
    bool *in_cut;
    LIST_OF(Term) terms;
} PathProgram;

/* Its value is the path's length plus 1. The first basis is that of `path`, which may be empty. */
PathProgram program_new(Scope *scope, const PrizedGraph *prized, const IntList *path,
                        Random *random);

/* Adds the cut that the set has no more arcs than visits to its nodes but the first, if broken. */
bool program_add_cut(PathProgram *program, const int *nodes, int count);

/* Drops the cuts that have long been slack. */
void program_drop_idle_cuts(PathProgram *program);

/* The arcs that have a value. */
Digraph *program_support(Scope *scope, const PathProgram *program);

/* The path of whole values, without the cycles beside it. */
IntList program_read_path(Scope *scope, const PathProgram *program);
