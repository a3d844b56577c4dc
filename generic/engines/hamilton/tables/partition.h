/* A graph cut into subgraphs, which grow as nodes are eliminated. */
#pragma once

#include "engines/hamilton/tables/join.h"

typedef struct Partition {
    Scope *scope;
    const Ugraph *graph;
    Joiner *joiner;
    LIST_OF(Subgraph) subgraphs;
    DegreeRange *degrees; /* by node; no subgraphs once it is eliminated */
    IntList around;       /* set by partition_gather */
    IntList pending;      /* scratch */
    Outcome outcome;      /* if found, the last subgraph is the cycle */
} Partition;

/* Each edge as a subgraph. */
Partition partition_new(Scope *scope, const Ugraph *graph, const Settings *settings);

/* The maximal subgraphs with v on their boundary; unless stopped, the shortest tables first. */
const IntList *partition_gather(Partition *partition, int v);

/*
 * Joins two subgraphs, or with NONE trims one, into a new last subgraph, and may settle the
 * outcome. False if the scope stops or the table passes `max_rows`. The subgraphs from `first` on
 * must then be kept or undone before the next partition_gather.
 */
bool partition_join(Partition *partition, int one, int other, int max_rows);
void partition_keep(Partition *partition, int first);
void partition_undo(Partition *partition, int first);

/*
 * Joins the subgraphs around v into the last subgraph, and may settle the outcome. False, with
 * nothing changed, if the scope stops, or a table passes `max_rows` on the way or `final_rows` at
 * the end.
 */
bool partition_eliminate(Partition *partition, int v, int max_rows, int final_rows);

/* Appends the edges that a row of a subgraph stands for. */
void partition_expand(Partition *partition, int subgraph, int row, IntList *edges);

/* Returns the outcome, with the tour if it is found. */
Outcome partition_read(Partition *partition, bool *tour);
