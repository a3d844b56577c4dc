/* The names that people give to the columns of tails and heads. */
#pragma once

#include "io/table/rows/rows.h"

/* How sure it is that two cells name the columns of tails and heads. */
typedef enum Naming {
    NAMING_NONE,
    NAMING_NUMBERED, /* V1 and V2 */
    NAMING_LIKELY,   /* start and end, which nodes are called too */
    NAMING_CERTAIN   /* source and target */
} Naming;

typedef struct ColumnPair {
    Naming naming;
    int from, to;
    bool has_rival; /* another pair of the row is as good */
} ColumnPair;

ColumnPair find_column_pair(const Row *row);

/* True of a word that heads columns more often than it names a node. */
bool is_column_word(Span cell);

/* span_in, without regard to punctuation. */
bool heading_in(Span cell, const char *words);
