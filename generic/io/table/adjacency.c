/* Rows with many names: a node and its successors, or all tails above all heads. */
#include <limits.h>

#include "io/table/steps.h"

enum { FEWEST_IN_TWO_ROWS = 4, MOST_DATA_COLUMNS = 30 };

/* Rows may be written as "a: b, c", or as "a:b,c", where the colon could be part of a name. */
typedef enum Colons { COLONS_NONE, COLONS_SPACED, COLONS_TIGHT } Colons;

static Colons line_colons(Span line) {
    Span rest = line, word = take_word(&rest);
    if (word.length > 1 && span_end(word)[-1] == ':')
        return COLONS_SPACED;
    const char *colon = memchr(line.at, ':', line.length);
    if (!colon || colon != memrchr(line.at, ':', line.length) || is_one_of(colon[1], "/\\"))
        return COLONS_NONE;
    Span tail = span_trimmed(span_between(line.at, colon));
    return count_words(tail) == 1 && !span_has_any(tail, ",;|\"") ? COLONS_TIGHT : COLONS_NONE;
}

static Colons find_colons(const Table *table) {
    const Sample *sample = &table->sample;
    Colons colons = COLONS_NONE;
    int bare = 0;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        Span line = span_between(row->start, row->end);
        Colons found = line_colons(line);
        /* A few nodes without successors may do without their colon. */
        if (found == COLONS_NONE && (row == sample->rows || row->count > 1 ||
                                     count_words(line) > 1 || 2 * ++bare > sample->count))
            return COLONS_NONE;
        colons = MAX(colons, found);
    }
    return colons == COLONS_TIGHT && table->dialect.separator == ':' ? COLONS_NONE : colons;
}

/* The same table in a copy of the text that has blanks for that punctuation. */
static Table without_colons(const Table *table, Colons colons, Span *text) {
    Buffer copy = {.scope = table->reader->scope};
    buffer_add(&copy, *text);
    Table plain = *table;
    plain.dialect = (Dialect){.separator = BLANKS};
    const char *start = buffer_text(&copy).at + (table->start - text->at);
    for (char *at = copy.at; *at; at++)
        if (is_one_of(*at, ",;[]") ||
            (*at == ':' && (colons == COLONS_TIGHT || is_space(at[1]) || !at[1])))
            *at = ' ';
    *text = buffer_text(&copy);
    table_skip_to(&plain, start);
    return plain;
}

static void read_successors(Reader *reader, const Row *row) {
    reader->at = row->start;
    if (row->cells[0].text.length == 0 && !row->cells[0].quoted)
        reader_fail(reader, "a row of an adjacency list must start with its node");
    int tail = reader_node(reader, row->cells[0].text);
    for (int i = 1; i < row->count; i++) {
        if (span_starts(row->cells[i].text, "{") && !row->cells[i].quoted)
            reader_fail(reader, "an adjacency list holds only names, but this row has "
                                "attributes: save the graph as an edge list");
        if (row->cells[i].text.length > 0)
            reader_weighted_link(reader, tail, reader_node(reader, row->cells[i].text),
                                 DIRECTION_UNSTATED, NO_DECIMAL);
    }
}

static void read_rows(const Table *table) {
    Reader *reader = table->reader;
    Rows rows = rows_from(reader, table->dialect, table->start, INT_MAX);
    Row row;
    reader->graph->origin.format = "adjlist";
    if (reader->options->header == CHOICE_YES)
        reader->graph->origin.header = rows_next(&rows, &row);
    while (rows_next(&rows, &row))
        read_successors(reader, &row);
    /* The row of a node such as #rain has passed for a comment. */
    rows.dialect.marks_are_names = rows.tolerant = true;
    for (rows.at = mark_of_names(table) ? table->start : ""; rows_next(&rows, &row);)
        if (is_marked(row.cells[0].text) && !row.cells[0].quoted &&
            is_node(table, row.cells[0].text))
            read_successors(reader, &row);
    doubt_comments(table, true);
    doubt_names(reader);
}

void read_adjacency_rows(Table *table) {
    Colons colons = find_colons(table);
    if (colons != COLONS_NONE)
        *table = without_colons(table, colons, &table->reader->text);
    read_rows(table);
}

/* How the names of all rows hang together. */
typedef struct Census {
    Names *tails, *heads, *further; /* `further` are the heads after the first of each row */
    int widest;
    bool is_numeric, is_plausible;
} Census;

static Census take_census(const Table *table) {
    Scope *scope = table->reader->scope;
    Census census = {names_new(scope), names_new(scope), names_new(scope),
                     .is_numeric = has_row_numbers(&table->sample), .is_plausible = true};
    Rows rows = rows_ahead(table->reader, table->dialect, table->start, INT_MAX);
    for (Row row; census.is_plausible && rows_next(&rows, &row);) {
        int width = row_width(&row), known = census.tails->count;
        census.is_plausible = !has_attributes(&row) && filled_cells(&row) == width &&
                              names_add(scope, census.tails, row.cells[0].text) == known;
        census.widest = MAX(census.widest, width);
        for (int i = 1; i < width && census.is_plausible; i++) {
            Span head = row.cells[i].text;
            census.is_plausible = census.is_numeric ? parse_count(head) != NONE
                                                    : !is_one_of(span_end(head)[-1], ".,;:");
            names_add(scope, census.heads, head);
            if (i > 1)
                names_add(scope, census.further, head);
        }
    }
    return census;
}

static int shared_names(Scope *scope, const Names *names, Names *others) {
    int count = 0;
    for (int i = 0; i < names->count; i++)
        count += names_find(scope, others, names_at(names, i)) != NONE;
    return count;
}

/* True if the cells are all numbers, or all words. */
static bool is_of_one_kind(const Sample *sample) {
    bool is_numeric = is_numeric_cell(cell_text(sample->rows, 0));
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        for (int i = 0; i < row->count; i++)
            if (is_numeric_cell(row->cells[i].text) != is_numeric)
                return false;
    return true;
}

/* In an adjacency list each node has one row, rows differ in width, and they name each other. */
bool try_adjacency(Table *given) {
    Reader *reader = given->reader;
    Span text = reader->text;
    Colons colons = find_colons(given);
    bool is_punctuated = colons != COLONS_NONE;
    Table table = is_punctuated ? without_colons(given, colons, &text) : *given;
    const Sample *sample = &table.sample;
    Widths widths = sample_widths(sample, 0);
    if (!(is_punctuated || widths.widest > MAX(2, widths.narrowest)) || sample->count == 0 ||
        !is_key_column(sample, 0) || find_column_pair(sample->rows).naming >= NAMING_LIKELY)
        return false;
    Census census = take_census(&table);
    int named = shared_names(reader->scope, census.tails, census.heads);
    bool is_closed = named == census.heads->count;
    bool is_linked = is_closed || named >= census.tails->count - 1 ||
                     2 * named >= MAX(census.tails->count, census.heads->count);
    /* A third cell may be a weight or a label, unless it has a row. */
    bool may_be_weights = !is_punctuated && census.is_numeric && census.widest == 3;
    if (!census.is_plausible || !is_linked || named == 0 || (may_be_weights && !is_closed) ||
        (!is_punctuated && shared_names(reader->scope, census.further, census.tails) == 0)) {
        if (colons == COLONS_TIGHT && census.is_plausible && (named > 0 || is_of_one_kind(sample)))
            reader_warn(reader, "colons are read as part of names, but each row could be a node "
                                "and its successors: -format adjlist or edgelist settles it");
        return false;
    }
    /* A lone name on top that nothing leads to may be a title. */
    Span top = cell_text(sample->rows, 0);
    reader->at = given->sample.rows->start;
    if (filled_cells(sample->rows) == 1 && is_text_cell(top) && table.dialect.is_csv &&
        names_find(reader->scope, census.heads, top) == NONE)
        reader_warn_here(reader, "\"%.*s\" is read as a node: -header 1 skips it", SHOWN(top));
    if (may_be_weights || !(is_closed || colons == COLONS_SPACED))
        reader_warn(reader, "each row is read as a node and its successors: if it is one arc with "
                            "further data, give -format edgelist");
    reader->text = text;
    read_rows(&table);
    return true;
}

static bool is_all_numeric(const Row *row, int first) {
    for (int i = first; i < row->count; i++)
        if (!is_number(row->cells[i].text))
            return false;
    return true;
}

/* True if half of the cells beyond two arcs' ends repeat a name, as further data would not. */
static bool do_names_recur(const Row *tails, const Row *heads, int width) {
    int recurring = 0;
    for (int i = 2; i < width; i++)
        for (int lower = 0; lower < 2; lower++) {
            Span name = cell_text(lower ? heads : tails, i);
            bool recurs = false;
            for (int j = 0; j < width; j++)
                recurs |= j != i && (span_equals(name, cell_text(tails, j)) ||
                                     span_equals(name, cell_text(heads, j)));
            recurring += recurs;
        }
    return recurring >= width - 2;
}

bool try_two_rows(Table *table) {
    Reader *reader = table->reader;
    if (table->sample.count != 2)
        return false;
    Rows upper = rows_ahead(reader, table->dialect, table->start, INT_MAX);
    Rows lower = rows_ahead(reader, table->dialect, table->sample.rows[1].start, INT_MAX);
    Row tails, heads;
    if (!rows_next(&upper, &tails) || !rows_next(&lower, &heads))
        return false;
    Cell labels[] = {tails.cells[0], heads.cells[0]};
    ColumnPair pair = find_column_pair(&(Row){.cells = labels, .count = 2});
    int first = pair.naming == NAMING_CERTAIN, width = filled_cells(&tails);
    if (width < FEWEST_IN_TWO_ROWS - first || width != row_width(&tails) ||
        width != row_width(&heads) || width != filled_cells(&heads) ||
        is_all_numeric(&tails, first) != is_all_numeric(&heads, first) ||
        find_column_pair(&tails).naming >= NAMING_LIKELY ||
        !(first || ((width > MOST_DATA_COLUMNS || do_names_recur(&tails, &heads, width)) &&
                    (table->dialect.is_csv || is_all_numeric(&tails, 0)))))
        return false;
    reader_warn(reader, "each column of these two rows is read as an arc: if each row is one, "
                        "-columns says which cells hold it");
    for (int i = first; i < width; i++) {
        int above = reader_node(reader, tails.cells[i].text);
        int below = reader_node(reader, heads.cells[i].text);
        bool is_upward = first && pair.from == 1;
        reader_weighted_link(reader, is_upward ? below : above, is_upward ? above : below,
                             DIRECTION_UNSTATED, NO_DECIMAL);
    }
    return true;
}
