/* The table of two subgraphs together. */
#pragma once

#include "engines/hamilton/tables/subgraph.h"

typedef struct Joiner Joiner;

typedef enum JoinResult {
    JOIN_DONE,      /* if the table has no rows, there is no cycle */
    JOIN_CYCLE,     /* the only row is a Hamiltonian cycle */
    JOIN_TOO_LARGE, /* or the scope stopped; nothing was made */
} JoinResult;

/* With `by_rank`, tables keep only rows that represent all the others. */
Joiner *joiner_new(Scope *scope, const Ugraph *graph, bool by_rank);

/* `others`, by node, sums over all subgraphs but these two. Fills all but `parts` and `owner`. */
JoinResult join_subgraphs(Joiner *joiner, const Subgraph *large, const Subgraph *small,
                          const DegreeRange *others, int max_rows, Subgraph *joined);
