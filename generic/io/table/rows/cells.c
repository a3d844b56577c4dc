#include "io/table/rows/cells.h"

bool is_numeric_cell(Span cell) {
    size_t digits = 0, others = 0;
    for (size_t i = 0; i < cell.length; i++) {
        digits += is_digit(cell.at[i]);
        others += !is_digit(cell.at[i]) && !is_one_of(cell.at[i], "+-.,");
    }
    return (digits > 0 && others == 0) || is_number(cell);
}

bool is_missing_value(Span cell) {
    return cell.length == 0 || span_in(cell, "na n/a nan null none inf -inf - ? #n/a");
}

bool is_text_cell(Span cell) {
    return !is_numeric_cell(cell) && !is_missing_value(cell);
}

/* A 0 in the pattern is any digit, and a slash is any sign that parts a date. */
static bool opens_like(Span cell, Span pattern) {
    for (size_t i = 0; i < pattern.length; i++)
        if (i == cell.length || !(pattern.at[i] == '0'   ? is_digit(cell.at[i])
                                  : pattern.at[i] == '/' ? is_one_of(cell.at[i], "/-.")
                                                         : to_lower(cell.at[i]) == pattern.at[i]))
            return false;
    return pattern.length == cell.length || is_one_of(cell.at[pattern.length], " T.Zap");
}

bool is_moment(Span cell) {
    Span patterns = span_of("0:00 0:00:00 0h00 0am 0pm 0000/00/00 0/0/0000 0/00/0000");
    /* Hours and days have one digit or two. */
    Span shorter =
        span_after(cell, cell.length > 2 && is_digit(cell.at[0]) && !is_digit(cell.at[2]));
    while (patterns.length > 0) {
        Span pattern = take_word(&patterns);
        if (opens_like(cell, pattern) || opens_like(shorter, pattern))
            return true;
    }
    return false;
}

static int attributes_column(const Row *row) {
    int column = MIN(2, row->count);
    while (column < row->count && !span_starts(row->cells[column].text, "{"))
        column++;
    return column;
}

bool has_attributes(const Row *row) {
    return attributes_column(row) < row->count;
}

int row_width(const Row *row) {
    int width = attributes_column(row);
    while (width > 1 && row->cells[width - 1].text.length == 0)
        width--;
    return width;
}

Widths sample_widths(const Sample *sample, int fewest) {
    Widths widths = {MAX_COLUMNS, 0};
    for (int i = 0; i < sample->count; i++) {
        int width = row_width(&sample->rows[i]);
        if (width >= fewest)
            widths = (Widths){MIN(widths.narrowest, width), MAX(widths.widest, width)};
    }
    return widths;
}

bool is_in_column(const Sample *sample, int column, Span name) {
    for (int i = 0; i < sample->count && name.length > 0; i++)
        if (span_equals(name, cell_text(&sample->rows[i], column)))
            return true;
    return false;
}

bool column_is(const Sample *sample, int column, bool (*test)(Span cell)) {
    for (int i = 0; i < sample->count; i++)
        if (!test(cell_text(&sample->rows[i], column)))
            return false;
    return sample->count > 0;
}

bool is_key_column(const Sample *sample, int column) {
    for (int i = 0; i < sample->count; i++)
        for (int j = 0; j < i; j++)
            if (span_equals(cell_text(&sample->rows[i], column),
                            cell_text(&sample->rows[j], column)))
                return false;
    return true;
}

static bool is_count(Span cell) {
    return parse_count(cell) != NONE;
}

bool has_row_numbers(const Sample *sample) {
    return column_is(sample, 0, is_count) && is_key_column(sample, 0);
}

bool counts_rows(const Sample *sample) {
    int64_t first = sample->count > 0 ? parse_count(cell_text(sample->rows, 0)) : NONE;
    for (int i = 0; i < sample->count; i++)
        if (first > 1 || parse_count(cell_text(&sample->rows[i], 0)) != first + i)
            return false;
    return first != NONE;
}

static bool is_value(Span cell) {
    return is_numeric_cell(cell) || span_in(cell, "true false directed undirected");
}

bool has_text_above_numbers(const Row *row, const Sample *below, int fewest) {
    for (int column = 0; column < row->count; column++) {
        Span top = row->cells[column].text;
        bool is_flag = span_in(top, "directed undirected") && below->count > 0 &&
                       span_in(cell_text(below->rows, column), YES_WORDS " " NO_WORDS);
        int numbers = 0, texts = is_missing_value(top) || (is_value(top) && !is_flag);
        for (int i = 0; i < below->count && texts == 0; i++) {
            Span cell = cell_text(&below->rows[i], column);
            numbers += is_value(cell);
            texts += !is_value(cell) && !is_missing_value(cell);
        }
        if (numbers >= fewest && texts == 0)
            return true;
    }
    return false;
}
