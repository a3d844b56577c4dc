/* How the states of state.h change. With `paths`, a node takes one child at most. */
#pragma once

#include "engines/dp/state.h"
#include "engines/dp/trail.h"

typedef struct SlotArc {
    int tail, head;   /* slots */
    bool from_source; /* no arc enters the tail, so it is a root for certain */
    int item;         /* what the trail records */
} SlotArc;

/* What follows once a table has seen all the arcs into a node, or all those out of it. */
typedef struct Closing {
    uint64_t last_in;  /* slots whose orphans now become roots */
    uint64_t may_root; /* slots where they may */
    int64_t root_cost;
    uint64_t last_out[MAX_WORDS]; /* lanes that now count as leaves if they have no child */
    uint64_t no_out[MAX_WORDS];   /* lanes with no arc out left, since now or earlier */
    int freed;                    /* the slot of a forgotten node, or NONE */
    int max_roots, max_leaves;    /* a state with more is of no use */
} Closing;

/* What a join asks of each state, as bits by slot. */
typedef struct Outline {
    uint64_t parents, children, pointing, tops;
} Outline;

typedef struct Transitions {
    Scope *scope;
    bool paths;
    Trail trail;
    LIST_OF(Outline) outlines;
} Transitions;

/* Each of these leaves its table incomplete if the scope stops. */

/* Adds the states that use the arc. */
void states_add_arc(Transitions *rules, Table *table, SlotArc arc);

void states_close(Transitions *rules, const Table *from, const Closing *closing, Table *into);

/* Every union of two states that gives no node two parents and has no cycle, closed. */
void states_join(Transitions *rules, const Table *left, const Table *right, const Closing *closing,
                 Table *into);
