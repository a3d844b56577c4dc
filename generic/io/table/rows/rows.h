/* The rows and cells of an edge list or a CSV file. */
#pragma once

#include "io/text/reader.h"

enum { BLANKS = ' ' };

typedef struct Dialect {
    char separator;       /* BLANKS for any run of spaces and tabs */
    bool is_csv;          /* a quoted cell may hold line ends */
    bool blanks_too;      /* a line without the separator is split at blanks */
    bool marks_are_names; /* "#a,b" is a row; "# a,b" is still a comment */
} Dialect;

typedef struct Cell {
    Span text; /* lives as long as the reader's scope */
    bool quoted;
} Cell;

typedef struct Row {
    const char *start, *end;
    Cell *cells;
    int count;
    bool after_gap; /* an empty row came before it */
    Span comment;   /* the last comment since the row before, without its mark */
} Row;

typedef struct Rows {
    Reader *reader;
    Dialect dialect;
    const char *at;
    int wanted;    /* further cells are passed over */
    bool tolerant; /* a stray quote is text, not a fault */
    LIST_OF(Cell) cells;
} Rows;

Rows rows_from(Reader *reader, Dialect dialect, const char *start, int wanted);

/* For a look ahead, which finds no faults. */
Rows rows_ahead(Reader *reader, Dialect dialect, const char *start, int wanted);

/* The next row that is neither empty nor a comment. Its cells last until the next call. */
bool rows_next(Rows *rows, Row *row);

/* Empty if the row is too short. */
static inline Span cell_text(const Row *row, int column) {
    return column >= 0 && column < row->count ? row->cells[column].text : (Span){"", 0};
}

/* The cells that are not empty. */
int filled_cells(const Row *row);

/* The first rows of a table, from which its layout is judged. */
typedef struct Sample {
    Row *rows;
    int count;
} Sample;

Sample take_sample(Reader *reader, Dialect dialect, const char *start, int most_rows);

/* The rows below the one at `position`. */
static inline Sample sample_below(const Sample *sample, int position) {
    return (Sample){sample->rows + position + 1, sample->count - position - 1};
}
