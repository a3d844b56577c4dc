/* Signs, in a table that has been read, that it was not meant as one arc in each row. */
#include "io/table/steps.h"

/* Rows of many widths are an adjacency list, or names with spaces that lack their quotes. */
static bool doubt_widths(const Table *table) {
    const Sample *sample = &table->sample;
    int narrowest = MAX_COLUMNS, widest = 0;
    const Row *wide_row = NULL;
    if (table->header && table->dialect.separator != BLANKS)
        return false;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        int width = row_width(row);
        if (width < 2)
            continue;
        narrowest = MIN(narrowest, has_attributes(row) ? 2 : width);
        wide_row = width > widest ? row : wide_row;
        widest = MAX(widest, width);
    }
    if (!wide_row || narrowest == widest)
        return false;
    Span third = cell_text(wide_row, 2);
    if (widest == 3 && !has_attributes(wide_row) && is_number(third) && !is_node(table, third))
        return false; /* a weight that some rows lack */
    table->reader->at = wide_row->start;
    reader_warn_here(table->reader,
                     "rows have up to %d cells, and only two of each are read: quote names with "
                     "spaces, or give -format adjlist",
                     widest);
    return true;
}

/* A cell with neither a heading nor a use should not name a node, as in "a likes b". */
static bool doubt_unread_names(const Table *table) {
    int first = table->header ? table->header->count : MAX(table->from, table->to) + 1;
    const Sample *sample = &table->sample;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        for (int column = first, width = row_width(row); column < width; column++) {
            Span cell = cell_text(row, column);
            if (is_number(cell) || !is_node(table, cell))
                continue;
            table->reader->at = row->start;
            reader_warn_here(table->reader,
                             "\"%.*s\" is a node, but column %d is not read: quote names with "
                             "spaces, choose two columns with -columns, or give -format adjlist",
                             SHOWN(cell), column);
            return true;
        }
    return false;
}

/* Of the kind of the ends; and if those are numbers, one that could be a node's. */
static bool could_be_node(const Table *table, const Row *row, int column) {
    Span cell = cell_text(row, column), tail = cell_text(row, 0);
    if (span_equals(cell, tail) || span_equals(cell, cell_text(row, 1)))
        return false;
    if (is_text_cell(tail))
        return is_text_cell(cell) && cell.length <= 2 * MAX(tail.length, cell_text(row, 1).length);
    Span head = cell_text(row, 1);
    bool is_next =
        cell.length > 1 && cell.length == head.length && parse_count(cell) > parse_count(head);
    return is_next || is_node(table, cell) ||
           (parse_count(cell) != NONE &&
            parse_count(cell) <= table->row_count * (row_width(row) - 1) + 1);
}

/* Where each tail has one row, further names may be successors, or the tails row numbers. */
static bool doubt_key_column(const Table *table) {
    const Sample *sample = &table->sample;
    if (table->headings || table->to != 1 || table->reader->graph->weighted ||
        !is_key_column(sample, 0))
        return false;
    /* Labels repeat more than successors do. */
    Names *thirds = names_new(table->reader->scope);
    bool could_be_list = true;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (row_width(row) > 2 && row->cells[2].text.length <= MAX_NAME_BYTES)
            names_add(table->reader->scope, thirds, row->cells[2].text);
        for (int column = 2, width = row_width(row); column < width; column++)
            could_be_list &= could_be_node(table, row, column);
    }
    if (table->dialect.is_csv && sample->count > 2 && counts_rows(sample) &&
        row_width(sample->rows) > 2 && is_node(table, cell_text(sample->rows, 2)))
        reader_warn(table->reader, "arcs are taken to lead from the first column, but it could "
                                   "number the rows: -columns or -format adjlist settles it");
    else if (could_be_list && thirds->count > 1 && 3 * thirds->count > 2 * sample->count)
        reader_warn(table->reader, "only two cells of each row are read, but the others could be "
                                   "nodes too: -columns or -format adjlist settles it");
    else
        return false;
    return true;
}

static bool is_measure(Span cell) {
    return is_moment(cell) || (is_numeric_cell(cell) && span_has_any(cell, ".,"));
}

/* Names recur, and make the rows hang together. Times and measures hardly do. */
static void doubt_measures(const Table *table) {
    const Sample *sample = &table->sample;
    bool is_scattered = 4 * (int64_t)table->reader->graph->names.count > 5 * table->row_count + 4;
    bool has_times =
        column_is(sample, table->from, is_moment) || column_is(sample, table->to, is_moment);
    bool has_measures =
        column_is(sample, table->from, is_measure) && column_is(sample, table->to, is_measure);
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

/* A first row of counts that could just as well be data. */
static void doubt_counts_row(const Table *table) {
    const Row *first = table->sample.rows;
    int64_t nodes = parse_count(cell_text(first, 0)), arcs = parse_count(cell_text(first, 1));
    int order = table->reader->graph->names.count;
    if (first->count == 3 && (nodes == arcs || arcs != table->row_count - 1))
        arcs = parse_count(cell_text(first, 2)) * (nodes == arcs);
    /* The count of nodes is that of the names, or else at least the highest number. */
    bool fits = first->count <= 3 && parse_count(cell_text(first, first->count - 1)) != NONE;
    for (int i = 1; i < table->sample.count && nodes > order; i++)
        fits &= MAX(parse_count(cell_text(first + i, 0)), parse_count(cell_text(first + i, 1))) <=
                nodes;
    table->reader->at = first->start;
    if (first->count == 1 && nodes >= MAX(2, order - 1) && table->reader->graph->arc_count > 0)
        reader_warn_here(table->reader, "this row is read as a node, but could count the nodes: "
                                        "-header 1 reads it so");
    else if (fits && arcs >= 2 && arcs == table->row_count - 1 && nodes >= MAX(2, order - 2))
        reader_warn_here(table->reader, "this row is read as an arc, but could count the nodes and "
                                        "arcs: -header 1 reads it so");
}

/* What clings to a name: a data frame's ".0", a no-break space, the punctuation of "a: b, c;". */
static Span without_tail(Span name) {
    const char *end = span_end(name);
    if (name.length > 1 && is_one_of(end[-1], ":;,"))
        return span_between(name.at, end - 1);
    if (name.length <= 2)
        return name;
    Span stem = span_between(name.at, end - 2);
    bool is_float = memcmp(end - 2, ".0", 2) == 0 && parse_count(stem) != NONE;
    return is_float || memcmp(end - 2, NO_BREAK_SPACE, 2) == 0 ? stem : name;
}

static void doubt_twins(const Table *table) {
    const Names *names = &table->reader->graph->names;
    for (int v = 0; v < names->count; v++) {
        Span name = names_at(names, v), stem = without_tail(name);
        if (stem.length < name.length && is_node(table, stem)) {
            reader_warn(table->reader,
                        "\"%.*s\" and \"%.*s\" are two nodes, as names are compared exactly",
                        SHOWN(stem), SHOWN(name));
            return;
        }
    }
}

/* How R, Python, SQL and spreadsheets write a missing value. */
static void doubt_missing_values(const Table *table) {
    static const char *const marks[] = {"NA",   "NaN", "nan", "None", "NULL", "null",
                                        "#N/A", "N/A", "n/a", "<NA>", "\\N"};
    const Names *names = &table->reader->graph->names;
    for (int v = 0; v < names->count; v++) {
        Span name = names_at(names, v);
        for (size_t i = 0; i < sizeof marks / sizeof *marks && !is_digit(name.at[0]); i++)
            if (name.at[0] == marks[i][0] && strcmp(name.at, marks[i]) == 0) {
                reader_warn(table->reader,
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
    /* Each of these would explain the others, so one is enough. */
    if (!reader->options->columns[0].at && !doubt_widths(table) && !doubt_unread_names(table) &&
        !doubt_key_column(table))
        doubt_measures(table);
    if (!table->header && table->id_count == 0 && reader->options->header == CHOICE_AUTO)
        doubt_counts_row(table);
    if (!table->header && reader->graph->arc_count + reader->graph->loops == 0 &&
        table->row_count > 1 && reader->graph->origin.warnings.count == 0)
        reader_warn(reader, "no row has two names, so the graph has no arcs: if it should, put a "
                            "space between them or give -separator");
    doubt_twins(table);
    doubt_missing_values(table);
}
