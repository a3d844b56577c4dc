/* Dropping the states that no optimal solution needs. */
#pragma once

#include "engines/dp/rowspace.h"
#include "engines/dp/state.h"

/*
 * The lanes of nodes that have arcs in, and arcs out, in a table that waits on the stack. That
 * table has been pruned already, so no argument may change what a solution does with those arcs.
 */
typedef struct Locks {
    uint64_t in[MAX_WORDS], out[MAX_WORDS];
} Locks;

typedef struct Ranked {
    int64_t rank;
    int number;
} Ranked;

/* The memory that pruning uses again and again. */
typedef struct Pruner {
    Scope *scope;
    bool paths, by_dominance, by_rank;
    int beam;                           /* 0, or about how many states to keep, needed or not */
    bool inexact;                       /* the beam has dropped a state */
    LIST_OF(Ranked) order, spare_order; /* the states still kept, from the cheapest up */
    LIST_OF(bool) drop;
    LIST_OF(uint64_t) rivals;
    Table groups, columns;
    IntList group_of, cells;
    LIST_OF(uint64_t) minors;
    RowSpace space;
} Pruner;

void pruner_init(Pruner *pruner, Scope *scope, int words);

/* If the scope stops, none are dropped. */
void prune_table(Pruner *pruner, Table *table, const Locks *locks);

/* The two techniques. Each marks states of `order` in `drop`. */
void drop_dominated(Pruner *pruner, const Table *table, const Locks *locks);
void drop_dependent(Pruner *pruner, const Table *table);
