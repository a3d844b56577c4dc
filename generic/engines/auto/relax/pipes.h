/* A flow network for many small searches, each backwards from its own sink. */
#pragma once

#include "model/digraph.h"

/* Pipes come in opposite pairs, the real one at an even position. */
typedef struct Pipe {
    int from, next; /* `next` leads to the same place */
    double room;
} Pipe;

typedef struct Change {
    double *room, old;
} Change;

typedef struct Pipes {
    int *first; /* by place: a pipe into it */
    LIST_OF(Pipe) list;
    double *supply;  /* by place: what it can give without a pipe */
    bool *is_closed; /* searches stay out of it */
    int *seen, *via, stamp;
    IntList reached;
    LIST_OF(Change) changes;
} Pipes;

Pipes pipes_new(Scope *scope, int places);

/* Removes all pipes and supplies, which must lie among the first `places`. */
void pipes_clear(Pipes *pipes, int places);

void pipes_add(Pipes *pipes, int from, int to, double room);

/*
 * Whether `needed` can flow to the sink. If not, `reached` holds the smallest set around the sink
 * with the least room into it. Leaves no flow behind.
 */
bool pipes_draw(Scope *scope, Pipes *pipes, int sink, double needed);
