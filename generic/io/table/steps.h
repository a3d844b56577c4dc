/* The steps of reading a table, in the order in which table.c takes them. */
#pragma once

#include "io/table/cells.h"
#include "io/table/guess/columns.h"
#include "io/table/table.h"

enum { SAMPLE_ROWS = 100, MOST_TITLE_ROWS = 30 };

typedef struct Table {
    Reader *reader;
    bool is_own_list, is_own_csv; /* it opens as our files do, so its names stand as written */
    bool is_forced;               /* by -format, -columns or is_own_list: each row is one arc */
    const char *rule;             /* where a rule was drawn below the first rows, or NULL */
    int64_t lines_around;         /* of other text, around a table with rules */
    Dialect dialect;
    const char *start;     /* of the rows that are left */
    Sample sample;         /* the first of them */
    const Row *header;     /* or NULL */
    const Row *headings;   /* the header, or a comment that serves as one, or NULL */
    bool has_known_header; /* with words such as source and target */
    int from, to;
    bool has_arrows;        /* rows such as "a -> b" */
    int first_id, id_count; /* the nodes that a row of counts promises */
    Names *listed;          /* NULL, or the names that a cell may list */
    Names *keys;            /* NULL, or those that have a row of their own */
    int64_t row_count;      /* once they have been read */
} Table;

/* Passes what stands before `start`, and samples the rest. */
static inline void table_skip_to(Table *table, const char *start) {
    table->start = start;
    table->sample = take_sample(table->reader, table->dialect, start, SAMPLE_ROWS);
}

static inline bool is_node(const Table *table, Span name) {
    return names_find(table->reader->scope, &table->reader->graph->names, name) != NONE;
}

static inline bool is_marked(Span name) {
    return name.length > 1 && (name.at[0] == '#' || name.at[0] == '%');
}

/* The comment sign with which the name of some node starts, if it hid rows; else 0. */
char mark_of_names(const Table *table);

/* Takes rules and footers out of the reader's text. Returns the separator that they show, or 0. */
char remove_frame(Table *table);

/* Sets `start` to where the rows begin. `separator` may be 0. Warns only if `warn` is set. */
Dialect find_dialect(Reader *reader, char separator, const char **start, bool warn);

/* Each reads the table and is true if it has that shape. */
bool try_matrix(Table *table);
bool try_two_rows(Table *table);
bool try_adjacency(Table *table);

void read_matrix_rows(Table *table);
void read_adjacency_rows(Table *table);

/* Passes a first row that counts the nodes and arcs, if it can be nothing else; or doubts it. */
bool take_counts(Table *table);

/* Finds the columns of the ends, and passes the header and all that is no data. */
void find_layout(Table *table);

/* The header's position in the sample, or NONE. */
int find_header(const Table *table);

/* The columns that hold the ends if this row is the header. */
ColumnPair columns_below(const Table *table, const Row *row);

/* True if one of the row's two ends is also one in a row from `start` on. */
bool ends_recur(const Table *table, const Row *row, ColumnPair pair, const char *start);

/* Fails unless the sample can be rows of arcs. */
void refuse_foreign_rows(const Table *table, const Sample *sample);

/* What the file and its rows say of direction. */
typedef struct Directions {
    Direction usual;  /* of a row that does not say */
    bool bipartite;   /* the two columns number their nodes apart */
    int column;       /* or NONE */
    Direction if_yes; /* in a column of yes and no; else DIRECTION_UNSTATED */
    bool is_certain;  /* that the column is about direction */
    Span odd_value;   /* the first that is not understood */
    const char *odd_row;
} Directions;

Directions find_directions(const Table *table);
Direction row_direction(const Table *table, Directions *directions, const Row *row);
void warn_of_directions(const Table *table, const Directions *directions);

typedef struct WeightColumn {
    int column;          /* NONE for one of NetworkX's attributes, or if no weights are wanted */
    Span key;            /* of the attribute */
    bool has_both_marks; /* points and commas, so that one of them may group thousands */
} WeightColumn;

WeightColumn find_weights(const Table *table);
Decimal row_weight(const Table *table, const WeightColumn *weights, const Row *row);

void read_arcs(Table *table);

/* True if cells of the table that was read list several of its nodes. Then sets `listed`. */
bool find_lists(Table *table);

/* The names of a cell that are still to be taken. */
typedef struct Listing {
    Span rest;
    const char *signs; /* between them; none if the cell is one name */
} Listing;

Listing listing_of(const Table *table, Span cell);
bool take_listed(Listing *listing, Span *name);

void warn_of_doubts(const Table *table);
void doubt_names(Reader *reader);
