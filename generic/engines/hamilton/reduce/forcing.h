/*
 * What follows from choosing or dropping an edge: a node takes exactly two edges, and a path of
 * chosen edges must not close before it holds every node. Each step can be undone.
 */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

typedef enum EdgeState { EDGE_OPEN, EDGE_CHOSEN, EDGE_DROPPED } EdgeState;

typedef struct Assignment {
    int edge;
    int far[2]; /* of a chosen edge: the ends of the path that it made */
} Assignment;

typedef struct Forcing {
    Scope *scope;
    const Ugraph *graph;
    uint8_t *state;      /* by edge, an EdgeState */
    int *open, *missing; /* by node: its open edges, and how many more it must take */
    int *other_end;      /* for an end of a chosen path; a node without edges is its own */
    int chosen;
    Assignment *trail;
    int decided;
    IntList pending; /* nodes to look at */
} Forcing;

/*
 * Chooses the forced edges. This and forcing_decide draw the consequences, and are false at a
 * contradiction. If the scope stops they are true, with some consequences left out.
 */
bool forcing_start(Scope *scope, const Ugraph *graph, Forcing *forcing);
bool forcing_decide(Forcing *forcing, int edge, EdgeState state);

/* Goes back to the time when `decided` had this value. */
void forcing_undo(Forcing *forcing, int decided);

/* Tries each open edge both ways, and settles it if one way fails. False at a contradiction. */
bool forcing_probe(Forcing *forcing, int64_t work);

/* Marks the chosen edges, and only those. */
void forcing_read(const Forcing *forcing, bool *tour);

/*
 * The open edges, with each chosen path as one forced edge. `origin` gets each edge's number in the
 * old graph, or NONE for a path. Not for a finished cycle, nor after a stop.
 */
Ugraph forcing_contract(Scope *scope, const Forcing *forcing, int **origin);
