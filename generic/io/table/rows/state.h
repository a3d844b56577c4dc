/* What is known of a table while it is being read. */
#pragma once

#include "io/table/rows/cells.h"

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
    Span caption;          /* a title above the rows, or empty */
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
