/* Adjacency matrices, with names on top, at the side, on both, or with none. */
#include "io/table/steps.h"
#include "io/text/weights.h"

/* Smaller squares of numbers are more often a few arcs with weights. */
enum { SMALLEST_BY_DIAGONAL = 4, SMALLEST_BY_ZEROS = 5, SMALLEST_BY_SHAPE = 8 };

typedef struct Matrix {
    const Row *top; /* the names of the columns, or NULL */
    Sample body;
    int side;      /* 1 if each row starts with its name, else 0 */
    int top_shift; /* the cell of `top` that names the first column of entries */
    int64_t rows;
    int columns;
    bool has_words; /* for names, and not only numbers */
} Matrix;

static bool is_word(Span cell) {
    return is_text_cell(cell) && !span_in(cell, "true false");
}

static bool is_filled(Span cell) {
    return cell.length > 0;
}

static bool is_no_arc(Span entry) {
    size_t zeros = 0;
    while (zeros < entry.length && is_one_of(entry.at[zeros], "0.,+-"))
        zeros++;
    return zeros == entry.length || (is_number(entry) && is_zero(entry)) ||
           (!is_digit(entry.at[0]) && (is_missing_value(entry) || span_is(entry, "false")));
}

static int64_t count_rows(const Table *table, const char *start) {
    Rows rows = rows_ahead(table->reader, table->dialect, start, MAX_COLUMNS);
    int64_t count = 0;
    for (Row row; rows_next(&rows, &row);)
        count++;
    return count;
}

/* Passes a title, or the size, which stand alone in their rows. */
static Sample without_title(Sample sample) {
    while (sample.count > 2 && row_width(sample.rows) == 1 &&
           (sample.rows->count == 1 || is_word(cell_text(sample.rows, 0))))
        sample = sample_below(&sample, 0);
    return sample;
}

/* Names show by being words, or by making the rest a square. */
static Matrix measure(const Table *table) {
    Sample all = without_title(table->sample), below = sample_below(&all, 0);
    const Row *first = all.rows;
    int width = sample_widths(&all, 0).widest;
    int64_t rows = count_rows(table, first->start);
    bool has_top_words = false, has_side_words = false;
    for (int i = 1; i < first->count; i++)
        has_top_words |= is_word(first->cells[i].text);
    for (int i = 0; i < below.count; i++)
        has_side_words |= is_word(cell_text(&below.rows[i], 0));
    bool lacks_corner = below.count > 0 && first->count + 1 == below.rows->count;
    bool has_corner = below.count > 0 && !is_numeric_cell(cell_text(first, 0)) &&
                      span_equals(cell_text(first, 1), cell_text(below.rows, 0));
    bool has_top =
        has_top_words || rows == width + 1 || (rows == width && (lacks_corner || has_corner));
    bool has_full_side = column_is(&below, 0, is_filled);
    if (has_top && lacks_corner)
        width = MAX(width, row_width(first) + 1);
    int side = has_side_words ||
               (has_full_side && (has_top ? rows == width || lacks_corner : width == rows + 1));
    return (Matrix){.top = has_top ? first : NULL,
                    .body = has_top ? below : all,
                    .side = side,
                    .top_shift = side && !lacks_corner,
                    .rows = rows - has_top,
                    .columns = width - side,
                    .has_words = has_top_words || has_side_words};
}

static Span column_name(const Matrix *matrix, int column) {
    return cell_text(matrix->top, column + matrix->top_shift);
}

/* How many rows of the sample have the name of a column. */
static int count_shared_names(const Table *table, const Matrix *matrix) {
    Scope *scope = table->reader->scope;
    if (!matrix->top || !matrix->side)
        return 0;
    Names *names = names_new(scope);
    for (int i = 0; i < matrix->columns; i++)
        names_add(scope, names, column_name(matrix, i));
    int count = 0;
    for (int i = 0; i < matrix->body.count; i++)
        count += names_find(scope, names, cell_text(&matrix->body.rows[i], 0)) != NONE;
    return count;
}

static int new_node(Reader *reader, Span name, const char *line) {
    int count = reader->graph->names.count;
    if (name.length == 0 || reader_node(reader, name) != count)
        reader_fail(reader, "each %s of a matrix needs a name of its own, unlike \"%.*s\"", line,
                    SHOWN(name));
    return count;
}

/* The columns become the nodes from 0 on. */
static void name_columns(const Table *table, const Matrix *matrix) {
    Reader *reader = table->reader;
    reader->at = matrix->top ? matrix->top->start : matrix->body.rows->start;
    for (int i = 0; i < matrix->columns && (matrix->top || !matrix->side); i++)
        if (matrix->top)
            new_node(reader, column_name(matrix, i), "column");
        else
            names_append_number(reader->scope, &reader->graph->names, i);
    if (matrix->top || !matrix->side)
        return;
    Rows rows = rows_from(reader, table->dialect, matrix->body.rows->start, MAX_COLUMNS);
    for (Row row; rows_next(&rows, &row);) {
        reader->at = row.start;
        new_node(reader, cell_text(&row, 0), "row");
    }
}

static void read_entries(const Table *table, const Matrix *matrix, const Row *row, int tail) {
    Reader *reader = table->reader;
    int entries = row->count - matrix->side;
    /* Where cells can be empty, a row may well end early. */
    if (row_width(row) - matrix->side > matrix->columns ||
        (entries < matrix->columns && table->dialect.separator == BLANKS))
        reader_fail(reader, "this row of the matrix has %d entries, not %d", entries,
                    matrix->columns);
    for (int head = 0; head < MIN(entries, matrix->columns); head++) {
        Span entry = row->cells[head + matrix->side].text;
        if (!is_no_arc(entry))
            reader_weighted_link(reader, tail, head, DIRECTION_UNSTATED,
                                 reader_weight(reader, entry));
    }
}

static void read_measured(const Table *table, const Matrix *matrix) {
    Reader *reader = table->reader;
    /* R numbers the rows below columns called V1, V2, ... */
    bool by_name =
        matrix->top && matrix->side &&
        (count_shared_names(table, matrix) == matrix->body.count || !counts_rows(&matrix->body));
    reader->at = table->sample.rows->start;
    if (matrix->columns + matrix->side >= MAX_COLUMNS)
        reader_refuse(reader, STATUS_LIMIT, "a matrix must have fewer than %d columns",
                      MAX_COLUMNS);
    if (matrix->rows == 0 || (!by_name && matrix->rows != matrix->columns))
        reader_fail(reader, "the matrix has %lld rows and %d columns, but must be square",
                    (long long)matrix->rows, matrix->columns);
    if (reader->at != (matrix->top ? matrix->top : matrix->body.rows)->start)
        reader_warn_here(reader, "skipped what stands above the matrix");
    choose_own_weights(reader);
    reader->has_decimal_commas = table->dialect.separator == ';';
    reader->graph->origin.format = "matrix";
    reader->graph->origin.header = matrix->top != NULL;
    name_columns(table, matrix);
    Rows rows = rows_from(reader, table->dialect, matrix->body.rows->start, MAX_COLUMNS);
    Row row;
    for (int i = 0; rows_next(&rows, &row); i++) {
        reader->at = row.start;
        REQUIRE(reader->scope, by_name || i < reader->graph->names.count);
        read_entries(table, matrix, &row, by_name ? reader_node(reader, cell_text(&row, 0)) : i);
    }
    if (reader->graph->names.count > matrix->columns)
        reader_warn(reader, "no column is called \"%.*s\", so that row is a node of its own",
                    SHOWN(names_at(&reader->graph->names, matrix->columns)));
}

void read_matrix_rows(Table *table) {
    if (table->sample.count == 0)
        reader_fail(table->reader, "the matrix has no rows");
    Matrix matrix = measure(table);
    read_measured(table, &matrix);
}

/* What holds for all entries of the sample. */
typedef struct Entries {
    bool plain, binary, zero_diagonal, zero_in_each_row;
} Entries;

static Entries survey_entries(const Matrix *matrix) {
    Entries all = {true, true, true, true};
    for (int i = 0; i < matrix->body.count; i++) {
        bool has_zero = false;
        for (int j = 0; j < matrix->columns; j++) {
            Span entry = cell_text(&matrix->body.rows[i], j + matrix->side);
            bool is_empty = is_no_arc(entry);
            all.plain &= is_empty || !is_word(entry) || span_in(entry, "x y yes \xE2\x9C\x93");
            all.binary &= is_empty || span_in(entry, "1 1. 1.0 1,0 1.000000000000000000e+00 true");
            all.zero_diagonal &= is_empty || i != j;
            has_zero |= is_empty && entry.length > 0;
        }
        all.zero_in_each_row &= has_zero;
    }
    return all;
}

typedef enum Odds { ODDS_NONE, ODDS_SOME, ODDS_GOOD, ODDS_SURE } Odds;

static Odds odds_of(const Table *table, const Matrix *matrix) {
    Entries entries = survey_entries(matrix);
    int size = matrix->rows == matrix->columns ? matrix->columns : 0;
    int shared = is_key_column(&matrix->body, 0) ? count_shared_names(table, matrix) : 0;
    bool has_telling_names = matrix->has_words && (entries.plain || size > 2);
    if (size > 0 && shared == matrix->body.count &&
        (has_telling_names || entries.binary || (entries.plain && size > 2)))
        return ODDS_SURE;
    if (matrix->top && find_column_pair(matrix->top).naming >= NAMING_LIKELY)
        return ODDS_NONE;
    if (matrix->has_words && shared > 2 && !entries.binary) {
        table->reader->at = matrix->top->start;
        reader_fail(table->reader,
                    "this looks like an adjacency matrix whose rows and columns differ: delete "
                    "totals and remarks, or give -format matrix or -columns");
    }
    bool has_diagonal = entries.plain && entries.zero_diagonal && size > 2;
    if (matrix->has_words && size > 2 &&
        (entries.binary || (has_diagonal && size >= SMALLEST_BY_DIAGONAL)))
        return ODDS_SURE;
    if ((size > 2 && entries.binary) ||
        (has_diagonal && size + matrix->has_words >= SMALLEST_BY_DIAGONAL) ||
        (entries.plain && entries.zero_in_each_row && size >= SMALLEST_BY_ZEROS))
        return ODDS_GOOD;
    bool is_like = has_diagonal || (entries.plain && size >= SMALLEST_BY_SHAPE) ||
                   (entries.binary && matrix->columns > 2);
    return is_like ? ODDS_SOME : ODDS_NONE;
}

bool try_matrix(Table *table) {
    Sample all = without_title(table->sample);
    int width = sample_widths(&all, 0).widest;
    bool is_long = table->sample.count == SAMPLE_ROWS && width < all.count - 1;
    if (width < 3 || all.count < 3 || is_long)
        return false;
    Matrix matrix = measure(table);
    Odds odds = odds_of(table, &matrix);
    if (odds == ODDS_SOME)
        reader_warn(table->reader, "two columns are read as arcs, but this could be an adjacency "
                                   "matrix: -format matrix reads it so");
    if (odds == ODDS_GOOD)
        reader_warn(table->reader, "read as an adjacency matrix: if each row is one arc, "
                                   "-columns says which cells hold it");
    if (odds >= ODDS_GOOD)
        read_measured(table, &matrix);
    return odds >= ODDS_GOOD;
}
