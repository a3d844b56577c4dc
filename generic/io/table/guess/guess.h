/* The guesses about a table's layout, and the doubts that are left. */
#pragma once

#include "io/table/guess/columns.h"
#include "io/table/guess/dialect.h"
#include "io/table/rows/state.h"

/* Takes rules and footers out of the reader's text. Returns the separator that they show, or 0. */
char remove_frame(Table *table);

/* Passes a first row that counts the nodes and arcs, if it can be nothing else; or doubts it. */
bool take_counts(Table *table);

/* A header vouches for the rows below it, so counts there are only doubted. */
void doubt_counts_below_header(const Table *table);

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

void warn_of_doubts(const Table *table);
/* Warns of a comment such as "#rain bob" that has the shape of a row. */
void doubt_comments(const Table *table, bool has_any_width);
void doubt_names(Reader *reader);
