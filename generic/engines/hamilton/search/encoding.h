/* The formula whose solutions take a row of each subgraph, and make a cover by cycles. */
#pragma once

#include "backends/sat/formula.h"
#include "engines/hamilton/tables/partition.h"

/* A path through a subgraph between boundary nodes, in the rows where `literal` holds. */
typedef struct Passage {
    int ends[2];
    int literal;
} Passage;

/* A row of a table: if `literal` holds, it uses edges.at[first_edge] up to edges.at[last_edge]. */
typedef struct RowChoice {
    int literal;
    int first_edge, last_edge;
} RowChoice;

typedef struct Encoding {
    Formula *formula;
    LIST_OF(Passage) passages;
    LIST_OF(RowChoice) choices;
    IntList edges;
} Encoding;

/* No subgraph has more than 64 rows. If the scope stops, the encoding is of no use. */
Encoding encode_partition(Partition *partition, uint64_t seed);
