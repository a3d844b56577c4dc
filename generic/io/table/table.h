/* Edge lists and CSV files: the steps that find out how a table is laid out. */
#pragma once

#include "io/table/rows.h"

/* The first line of the edge lists that we write. It stops all guessing. */
#define OWN_EDGE_LIST "# Directed graph: a minlob edge list, with spaces and no header row\n"

#define CSV_EXTENSIONS "csv tsv tab"

void read_table(Reader *reader);

/* A spreadsheet is read as CSV text: add its cells with this, and a line end after each row. */
void sheet_add_cell(Buffer *sheet, Span text, bool is_first);
void read_sheet(Reader *reader, Span sheet);

/* Fails if the text is in a format that we do not read, and would pass for an edge list. */
void refuse_foreign_text(Reader *reader);

enum { SAMPLE_ROWS = 100, MOST_TITLE_ROWS = 30, FEWEST_ROW_NUMBERS = 3 };

/* What may stand between the two names of a row. */
#define ARC_ARROWS "-> --> => \xE2\x86\x92"
#define EDGE_ARROWS "-- <->"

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
    bool has_arrows;   /* rows such as "a -> b" */
} Layout;

Layout find_layout(Reader *reader, Dialect dialect, const char *start);

/* True if the first column counts the rows from `first_row` on, from 0 or from 1. */
bool counts_rows(const Sample *sample, int first_row);

/* A table whose arcs have been read. */
typedef struct TableFacts {
    Reader *reader;
    Dialect dialect;
    Layout layout;
    Sample sample; /* the first rows of data */
    int64_t row_count;
} TableFacts;

void warn_of_doubts(const TableFacts *table);
