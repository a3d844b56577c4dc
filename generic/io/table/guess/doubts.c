/* Signs, in a table that has been read, that it was not meant as one arc in each row. */
#include "io/table/guess/guess.h"
#include "io/text/twins.h"

enum { SHORTEST_WITH_CASE = 4 };

/* A few long rows may hold the tails, heads and weights, one row each. */
enum { MOST_LONG_ROWS = 3, SHORTEST_LONG_ROW = 5 };

/* Rows of many widths are an adjacency list, or names with spaces that lack their quotes. */
static bool is_oddly_wide(const Table *table, const Row *row, Widths widths) {
    Span third = cell_text(row, 2);
    bool is_weight =
        widths.widest == 3 && !has_attributes(row) && is_number(third) && !is_node(table, third);
    return !(table->header && table->dialect.separator != BLANKS) && !is_weight &&
           row_width(row) == widths.widest &&
           (has_attributes(row) ? 2 : widths.narrowest) < widths.widest;
}

/* An unread cell should not name a node, as in "a likes b", unless a known header explains it. */
static int unread_name(const Table *table, const Row *row, bool is_explained, bool is_ragged) {
    int first = is_explained ? table->header->count : 0;
    for (int column = first, width = row_width(row); column < width; column++) {
        Span cell = cell_text(row, column);
        bool is_spare = is_ragged && table->header && column >= table->header->count;
        if (column != table->from && column != table->to && (is_spare || !is_number(cell)) &&
            is_node(table, cell))
            return column;
    }
    return NONE;
}

static bool doubt_rows(const Table *table) {
    Reader *reader = table->reader;
    const Sample *sample = &table->sample;
    Widths widths = sample_widths(sample, 2);
    bool is_chosen = reader->options->columns[0].at != NULL;
    bool is_explained = table->has_known_header || (table->header && is_chosen);
    if (is_chosen && !is_explained)
        return false;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        int column = unread_name(table, row, is_explained, widths.narrowest < widths.widest);
        reader->at = row->start;
        if (!is_chosen && is_oddly_wide(table, row, widths))
            reader_warn_here(reader,
                             "rows have up to %d cells, and only two of each are read: quote names "
                             "with spaces, or give -format adjlist",
                             widths.widest);
        else if (column != NONE)
            reader_warn_here(reader,
                             "\"%.*s\" is a node, but column %d is not read: quote names with "
                             "spaces, choose two columns with -columns, or give -format adjlist",
                             SHOWN(cell_text(row, column)), column);
        else
            continue;
        return true;
    }
    return false;
}

/* Of the kind of the ends; and if those are numbers, one that could be a node's. */
static bool could_be_node(const Table *table, const Row *row, Span cell) {
    Span tail = cell_text(row, 0), head = cell_text(row, 1);
    if (span_equals(cell, tail) || span_equals(cell, head))
        return false;
    if (is_text_cell(tail))
        return is_text_cell(cell) && cell.length <= 2 * MAX(tail.length, head.length);
    int64_t number = parse_count(cell);
    bool is_next = cell.length > 1 && cell.length == head.length && number > parse_count(head);
    return is_next || is_node(table, cell) ||
           (number != NONE && number <= table->row_count * (row_width(row) - 1) + 1);
}

/* Where each tail has one row, further names may be successors, or the tails row numbers. */
static bool doubt_key_column(const Table *table) {
    const Sample *sample = &table->sample;
    /* Labels repeat more than successors do. */
    Names *further = names_new(table->reader->scope);
    bool could_be_list = !table->headings && is_key_column(sample, 0);
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        for (int column = 2, width = row_width(row); column < width && could_be_list; column++) {
            Span cell = cell_text(row, column);
            could_be_list = cell.length <= MAX_NAME_BYTES && could_be_node(table, row, cell);
            if (could_be_list)
                names_add(table->reader->scope, further, cell);
        }
    int width = row_width(sample->rows), counts = 0;
    while (counts < width && parse_count(cell_text(sample->rows, counts)) != NONE)
        counts++;
    if (!table->headings && table->dialect.is_csv && sample->count > 2 && counts_rows(sample) &&
        width > 2 && is_node(table, cell_text(sample->rows, 2)))
        reader_warn(table->reader, "arcs are taken to lead from the first column, but it could "
                                   "number the rows: -columns or -format adjlist settles it");
    else if ((could_be_list && further->count > 1 && 3 * further->count > 2 * sample->count) ||
             (sample->count <= MOST_LONG_ROWS && counts >= SHORTEST_LONG_ROW))
        reader_warn(table->reader, "only two cells of each row are read, but the others could be "
                                   "nodes too: -columns or -format adjlist settles it");
    else
        return false;
    return true;
}

static bool is_measure(Span cell) {
    return is_numeric_cell(cell) && span_has_any(cell, ".,") &&
           !span_is(span_after(cell, cell.length - 2), ".0");
}

/* Names recur, and make the rows hang together. Times and measures hardly do. */
static void doubt_measures(const Table *table) {
    const Sample *sample = &table->sample;
    bool is_scattered = 4 * (int64_t)table->reader->graph->names.count > 5 * table->row_count + 4;
    bool has_times =
        column_is(sample, table->from, is_moment) || column_is(sample, table->to, is_moment);
    bool has_measures =
        column_is(sample, table->to, is_measure) && column_is(sample, table->from, is_numeric_cell);
    /* As in "name,age". */
    has_measures |= table->header && !table->has_known_header &&
                    column_is(sample, table->from, is_text_cell) &&
                    column_is(sample, table->to, is_numeric_cell) &&
                    table->reader->graph->names.count == 2 * table->row_count;
    /* "id,start,end" above numbers is as often a list of intervals. */
    bool has_intervals = table->header && filled_cells(table->header) > 2 &&
                         find_column_pair(table->header).naming == NAMING_LIKELY &&
                         sample->count > 2;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        int64_t start = parse_count(cell_text(row, table->from));
        has_intervals &= start != NONE && start < parse_count(cell_text(row, table->to));
    }
    if (has_times || (is_scattered && (has_measures || has_intervals)))
        reader_warn(table->reader,
                    "the arcs join values such as \"%.*s\" and \"%.*s\", which look like times or "
                    "measures and not like nodes: -columns says which columns hold the arcs",
                    SHOWN(cell_text(sample->rows, table->from)),
                    SHOWN(cell_text(sample->rows, table->to)));
}

static bool has_arrow(Span cell) {
    return memmem(cell.at, cell.length, "->", 2) != NULL;
}

/* What every tail has and no head, as in "0->1,2", is syntax rather than a part of names. */
static void doubt_arrows(const Table *table) {
    const Sample *sample = &table->sample;
    for (int i = 0; i < sample->count; i++)
        if (has_arrow(cell_text(&sample->rows[i], table->to)))
            return;
    if (!table->header && !table->is_forced && column_is(sample, table->from, has_arrow))
        reader_warn(table->reader,
                    "\"%.*s\" is read as one name: put spaces around an arrow, or give -format "
                    "edgelist",
                    SHOWN(cell_text(sample->rows, table->from)));
}

static bool could_be_row(const Table *table, const Row *row, bool has_any_width) {
    const Row *first = table->sample.rows;
    Span name = cell_text(row, 0), other = cell_text(row, MAX(table->from, table->to));
    /* With a node or a number behind the mark, it is a row that was commented out. */
    if (!is_marked(name) || row->cells[0].quoted || is_node(table, name) ||
        is_node(table, span_after(name, 1)) || !is_text_cell(span_after(name, 1)) ||
        !(has_any_width || row_width(row) == row_width(first)))
        return false;
    /* Remarks mostly stand on top, and their words show among numbers. */
    int signs = (table->header || row->start > first->start) +
                !column_is(&table->sample, 0, is_numeric_cell) +
                (is_node(table, other) || is_marked(other));
    for (int i = 1; i < row->count; i++)
        if (has_any_width
                ? !is_node(table, cell_text(row, i))
                : is_numeric_cell(cell_text(row, i)) != is_numeric_cell(cell_text(first, i)))
            return false;
    return signs >= 2;
}

void doubt_comments(const Table *table, bool has_any_width) {
    Reader *reader = table->reader;
    if (table->dialect.marks_are_names || table->sample.count == 0 ||
        MIN(table->from, table->to) > 0)
        return;
    Rows rows = rows_ahead(reader, table->dialect, table->start, MAX_COLUMNS);
    rows.dialect.marks_are_names = true;
    for (Row row; (rows.at = strpbrk(rows.at, "#%"));) {
        if (rows.at > table->start && rows.at[-1] != '\n') {
            rows.at += strcspn(rows.at, "\n");
        } else if (rows_next(&rows, &row) && could_be_row(table, &row, has_any_width)) {
            reader->at = row.start;
            reader_warn_here(reader,
                             "this is read as a comment, but \"%.*s\" could be a node: quotes "
                             "make it one, and a space after the mark makes it a comment",
                             SHOWN(cell_text(&row, 0)));
            return;
        }
    }
}

void doubt_names(Reader *reader) {
    /* How R, Python, SQL and spreadsheets write a missing value. */
    static const char *const marks[] = {"NA",   "NaN", "nan", "None", "NULL", "null",
                                        "#N/A", "N/A", "n/a", "<NA>", "\\N"};
    const Names *names = &reader->graph->names;
    warn_of_twins(reader, "nodes", SHORTEST_WITH_CASE);
    for (int v = 0; v < names->count; v++) {
        Span name = names_at(names, v);
        for (size_t i = 0; i < sizeof marks / sizeof *marks && !is_digit(name.at[0]); i++)
            if (name.at[0] == marks[i][0] && strcmp(name.at, marks[i]) == 0) {
                reader_warn(reader,
                            "\"%s\" is read as a node: if it marks a missing value, leave its "
                            "cells empty",
                            marks[i]);
                return;
            }
    }
}

void warn_of_doubts(const Table *table) {
    Reader *reader = table->reader;
    if (table->sample.count == 0 || table->is_own_list)
        return;
    bool is_bare = !table->has_known_header && table->to == 1 && !reader->graph->weighted;
    /* Each of these would explain the others, so one is enough. */
    if (!doubt_rows(table) && !reader->options->columns[0].at &&
        !(is_bare && doubt_key_column(table)))
        doubt_measures(table);
    if (!table->header && reader->graph->arc_count + reader->graph->loops == 0 &&
        table->row_count > 1 && reader->graph->origin.warnings.count == 0)
        reader_warn(reader, "no row has two names, so the graph has no arcs: if it should, put a "
                            "space between them or give -separator");
    doubt_arrows(table);
    doubt_comments(table, false);
    doubt_names(reader);
}
