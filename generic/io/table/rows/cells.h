/* What a cell looks like, and what a column of them does. */
#pragma once

#include "io/table/rows/rows.h"

/* What may stand between the two names of a row. */
#define ARC_ARROWS "-> --> => \xE2\x86\x92"
#define EDGE_ARROWS "-- <-> <-->"

#define NO_BREAK_SPACE "\xC2\xA0"

#define YES_WORDS "true t yes y 1 1.0 wahr vrai"
#define NO_WORDS "false f no n 0 0.0 falsch faux"

/* A number, in any country's spelling. */
bool is_numeric_cell(Span cell);
bool is_missing_value(Span cell);
/* Neither of these. */
bool is_text_cell(Span cell);
/* A date or a time of day. */
bool is_moment(Span cell);

/* Without the empty cells at its end, and without NetworkX's attributes, as in {'weight': 1}. */
int row_width(const Row *row);
bool has_attributes(const Row *row);

/* Of the rows with at least `fewest` cells. */
typedef struct Widths {
    int narrowest, widest;
} Widths;

Widths sample_widths(const Sample *sample, int fewest);

bool is_in_column(const Sample *sample, int column, Span name);
/* True if the test holds for this column of every row. */
bool column_is(const Sample *sample, int column, bool (*test)(Span cell));
/* True if no two rows have the same cell in this column. */
bool is_key_column(const Sample *sample, int column);
/* True if the first column counts the rows, from 0 or from 1. */
bool counts_rows(const Sample *sample);
/* A data frame that was sorted or filtered keeps its row numbers, so these come in any order. */
bool has_row_numbers(const Sample *sample);
/* True if the row has text above a column of at least `fewest` numbers or truth values. */
bool has_text_above_numbers(const Row *row, const Sample *below, int fewest);
