/* Signs, in a table that has been read, that it was not meant as one arc in each row. */
#include "io/table/table.h"

/* A smaller square of numbers is more often a few arcs with weights. */
enum { SMALLEST_PLAIN_MATRIX = 5 };

static bool is_node(const TableFacts *table, Span name) {
    return names_find(table->reader->scope, &table->reader->graph->names, name) != NONE;
}

static bool is_matrix_row(const Row *row, int position, int64_t size) {
    int64_t labels = row->count - size;
    if (labels != 0 && labels != 1)
        return false;
    bool has_zero = false;
    for (int column = 0; column < size; column++) {
        Span entry = cell_text(row, column + (int)labels);
        if (!is_number(entry))
            return false;
        has_zero |= is_zero(entry) && (column == position || size >= SMALLEST_PLAIN_MATRIX);
    }
    return has_zero;
}

static bool doubt_matrix(const TableFacts *table) {
    if (table->row_count <= 2)
        return false;
    for (int i = 0; i < table->sample.count; i++)
        if (!is_matrix_row(&table->sample.rows[i], i, table->row_count))
            return false;
    reader_warn(table->reader, "two columns are read as arcs, but this looks like an adjacency "
                               "matrix: if it is one, save it with one arc in each row");
    return true;
}

/* Where NetworkX's attributes begin, as in "a b {'weight': 1}", or NONE. */
static int attributes_column(const Row *row) {
    for (int column = 2; column < row->count; column++)
        if (!row->cells[column].quoted && span_starts(row->cells[column].text, "{"))
            return column;
    return NONE;
}

static int width_of(const Row *row) {
    int width = attributes_column(row) != NONE ? attributes_column(row) : row->count;
    while (width > 2 && cell_text(row, width - 1).length == 0)
        width--;
    return width;
}

/* Rows of many widths are an adjacency list, or names with spaces that lack their quotes. */
static bool doubt_widths(const TableFacts *table) {
    const Sample *sample = &table->sample;
    int narrowest = MAX_COLUMNS, widest = 0;
    const Row *wide_row = NULL;
    if (table->layout.header && table->dialect.separator != BLANKS)
        return false;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        int width = width_of(row);
        if (width < 2)
            continue;
        narrowest = MIN(narrowest, attributes_column(row) != NONE ? 2 : width);
        wide_row = width > widest ? row : wide_row;
        widest = MAX(widest, width);
    }
    if (!wide_row || narrowest == widest)
        return false;
    Span third = cell_text(wide_row, 2);
    if (widest == 3 && attributes_column(wide_row) == NONE && is_number(third) &&
        !is_node(table, third))
        return false; /* a weight that some rows lack */
    table->reader->at = wide_row->start;
    reader_warn_here(table->reader,
                     "rows have up to %d cells, and only two of each are read: quote names with "
                     "spaces, and give each arc its own row",
                     widest);
    return true;
}

/* A cell with neither a heading nor a use should not name a node, as in "a likes b". */
static bool doubt_unread_names(const TableFacts *table) {
    const Layout *layout = &table->layout;
    int first = layout->header ? layout->header->count : MAX(layout->from, layout->to) + 1;
    const Sample *sample = &table->sample;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        for (int column = first, width = width_of(row); column < width; column++) {
            Span cell = cell_text(row, column);
            if (is_number(cell) || !is_node(table, cell))
                continue;
            table->reader->at = row->start;
            reader_warn_here(table->reader,
                             "\"%.*s\" is a node, but column %d is not read: quote names with "
                             "spaces, or choose two columns with -columns",
                             SHOWN(cell), column);
            return true;
        }
    return false;
}

/* A data frame that is saved without its header still numbers its rows. */
static void doubt_row_numbers(const TableFacts *table) {
    const Sample *sample = &table->sample;
    if (table->layout.header || table->layout.from != 0 || !table->dialect.is_csv ||
        sample->count < FEWEST_ROW_NUMBERS || width_of(sample->rows) < 3 ||
        !counts_rows(sample, 0) || !is_node(table, cell_text(sample->rows, 2)))
        return;
    reader_warn(table->reader, "arcs are taken to lead from the first column, but it could "
                               "number the rows: -columns settles it");
}

/* Many programs want a first line with the number of nodes, and often that of arcs. */
static void doubt_counts_row(const TableFacts *table) {
    const Row *first = table->sample.rows;
    int64_t nodes = parse_count(cell_text(first, 0));
    int64_t arcs = parse_count(cell_text(first, first->count - 1));
    int order = table->reader->graph->names.count;
    table->reader->at = first->start;
    if (first->count == 1 && nodes >= MAX(2, order - 1) && table->reader->graph->arc_count > 0)
        reader_warn_here(table->reader, "this row is read as a node, but could count the nodes: "
                                        "if it does, delete it");
    else if (arcs >= 2 && arcs == table->row_count - 1 && nodes >= order - 2 && nodes <= order)
        reader_warn_here(table->reader, "this row is read as an arc, but could count the nodes and "
                                        "arcs: -header 1 skips it");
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
    return is_float || memcmp(end - 2, "\xC2\xA0", 2) == 0 ? stem : name;
}

static void doubt_twins(const TableFacts *table) {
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
static void doubt_missing_values(const TableFacts *table) {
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

void warn_of_doubts(const TableFacts *table) {
    Reader *reader = table->reader;
    if (table->sample.count == 0 || span_starts(reader->text, OWN_EDGE_LIST))
        return;
    /* Each of these would explain the others, so one is enough. */
    if (!reader->options->columns[0].at && !doubt_matrix(table) && !doubt_widths(table) &&
        !doubt_unread_names(table))
        doubt_row_numbers(table);
    if (!table->layout.header && reader->options->header == CHOICE_AUTO)
        doubt_counts_row(table);
    if (!table->layout.header && reader->graph->arc_count == 0 && table->row_count > 1 &&
        reader->graph->origin.warnings.count == 0 && table->sample.rows->count == 1)
        reader_warn(reader, "no row has two names, so the graph has no arcs: if it should, put a "
                            "space between them or give -separator");
    doubt_twins(table);
    doubt_missing_values(table);
}
