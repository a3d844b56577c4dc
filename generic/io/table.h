/* Edge lists and CSV files: the steps that find out how a table is laid out. */
#pragma once

#include "io/rows.h"

/* The first line of the edge lists that we write. It stops all guessing. */
#define OWN_EDGE_LIST "# Directed graph: a minlob edge list, with spaces and no header row\n"

enum { SAMPLE_ROWS = 100, MOST_TITLE_ROWS = 30 };

/* Sets `start` to where the rows begin. Warns only if `warn` is set. */
Dialect find_dialect(Reader *reader, const char **start, bool warn);

/* True if the text has a header that we know, or rows of one width unlike those of `rival`. */
bool is_plain_table(Reader *reader, const Format *rival);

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

typedef struct Layout {
    const char *start; /* of the rows of data */
    int from, to;
    int type;          /* Gephi's column of directions, or NONE */
    const Row *header; /* or NULL */
    bool undirected;
} Layout;

Layout find_layout(Reader *reader, Dialect dialect, const char *start);
