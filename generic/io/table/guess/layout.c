/* Which columns of a table hold the arcs, and where its data begins. */
#include "io/table/guess/guess.h"

enum { FEWEST_ROW_NUMBERS = 3 };

static int column_named(const Row *row, Span name) {
    int found = NONE;
    for (int i = row->count - 1; i >= 0; i--) {
        Span cell = row->cells[i].text;
        if (span_equals(cell, name))
            return i;
        bool is_marked = i == 0 && span_starts(cell, "#");
        if (span_matches(span_trimmed(span_after(cell, is_marked)), name))
            found = i;
    }
    return found;
}

/* The comment above the first row as a row, if it is as wide: "# FromNodeId ToNodeId". */
static const Row *commented_header(const Table *table) {
    const Row *first = table->sample.rows;
    if (first->comment.length == 0)
        return NULL;
    Dialect dialect = table->dialect;
    dialect.is_csv = false;
    Sample comment = take_sample(table->reader, dialect, first->comment.at, 1);
    bool fits = comment.count == 1 && comment.rows->start == first->comment.at &&
                comment.rows->count == first->count;
    return fits ? comment.rows : NULL;
}

static bool use_named_columns(Table *table, const Row *row) {
    const Span *names = table->reader->options->columns;
    table->from = column_named(row, names[0]);
    table->to = column_named(row, names[1]);
    table->headings = row;
    return table->from != NONE && table->to != NONE;
}

/* The position of the header that has the columns the user named; NONE if that is a comment. */
static int find_named_header(Table *table) {
    Reader *reader = table->reader;
    const Sample *sample = &table->sample;
    if (reader->options->header == CHOICE_NO)
        scope_fail(reader->scope, STATUS_USAGE, "without a header, -columns needs two positions");
    const Row *comment = commented_header(table), *wide = sample->rows;
    for (int i = 0; i < MIN(sample->count, MOST_TITLE_ROWS); i++) {
        if (use_named_columns(table, &sample->rows[i]))
            return i;
        wide = filled_cells(wide) < 2 ? &sample->rows[i] : wide;
    }
    if (comment && use_named_columns(table, comment))
        return NONE;
    const Span *names = reader->options->columns;
    Span shown = span_trimmed(span_between(wide->start, wide->end));
    scope_fail(reader->scope, STATUS_USAGE,
               "no column is called \"%.*s\": the first row is {%.*s}; give -columns two of its "
               "names, or two positions from 0",
               SHOWN(names[column_named(wide, names[0]) != NONE]), (int)MIN(shown.length, 400),
               shown.at);
}

static void use_positions(Table *table, int64_t from, int64_t to) {
    int width = 0;
    for (int i = 0; i < table->sample.count; i++)
        width = MAX(width, table->sample.rows[i].count);
    if (MAX(from, to) >= width)
        scope_fail(table->reader->scope, STATUS_USAGE,
                   "there is no column %lld: positions in -columns go from 0 to %d",
                   (long long)MAX(from, to), width - 1);
    table->from = (int)from;
    table->to = (int)to;
}

/* Spare numbers could also be a tree's tails, with a weight at each row's end. */
static bool are_surely_row_numbers(const Table *table) {
    const Sample *sample = &table->sample;
    /* R quotes row numbers as it does headings, and no other numbers. */
    bool is_sure = table->header->cells[0].quoted && sample->rows->cells[0].quoted;
    /* So it is if the next two columns share a name. */
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        is_sure |= is_text_cell(cell_text(row, 2)) && is_in_column(sample, 1, cell_text(row, 2));
    return is_sure;
}

/* R's write.table, and pandas with blanks, give the row numbers no cell in the header. */
static void skip_row_numbers(Table *table) {
    const Sample *sample = &table->sample;
    const Row *header = table->header;
    for (int i = 0; i < sample->count; i++)
        if (sample->rows[i].count != header->count + 1)
            return;
    if (!has_row_numbers(sample))
        return;
    bool is_sure = are_surely_row_numbers(table);
    if (is_sure || (sample->count + 1 >= FEWEST_ROW_NUMBERS &&
                    parse_count(cell_text(sample->rows, 2)) != NONE))
        reader_warn(table->reader,
                    "rows have one more cell than the header, so the first %s a row "
                    "number: -columns with two positions settles it",
                    is_sure ? "is taken for" : "could be");
    if (!is_sure)
        return;
    Row *shifted = NEW(table->reader->scope, Row, 1);
    *shifted = *header;
    shifted->cells = NEW(table->reader->scope, Cell, ++shifted->count);
    shifted->cells[0] = (Cell){span_of(""), false};
    memcpy(shifted->cells + 1, header->cells, (size_t)header->count * sizeof(Cell));
    table->header = table->headings = shifted;
    table->from++;
    table->to++;
}

static void choose_columns(Table *table, const Row *header) {
    ColumnPair pair = columns_below(table, header);
    table->from = pair.from;
    table->to = pair.to;
    bool is_guess = pair.naming == NAMING_NONE ? filled_cells(header) > 2 : pair.has_rival;
    bool head_first = pair.to < pair.from && span_is(cell_text(header, pair.to), "head");
    if (is_guess || head_first)
        reader_warn(table->reader,
                    "arcs are taken to lead from column \"%.*s\" to column "
                    "\"%.*s\": -columns chooses others",
                    SHOWN(cell_text(header, pair.from)), SHOWN(cell_text(header, pair.to)));
}

static bool is_dashes(Span cell) {
    return cell.length == 0 || strspn(cell.at, "-:") >= cell.length;
}

/* A row of units, types or dashes below the header is one more header, by the same test. */
static void skip_second_header(Table *table) {
    const Row *row = table->sample.rows;
    if (table->sample.count < 2)
        return;
    Sample below = sample_below(&table->sample, 0);
    Span from = cell_text(row, table->from), to = cell_text(row, table->to);
    bool is_drawn = (is_dashes(from) && is_dashes(to)) || row->end == table->rule;
    bool is_types = span_equals(from, to) &&
                    (table->rule || is_one_of(from.at[0], "([") ||
                     (!table->is_own_csv && span_in(from, "str string text varchar id name")));
    /* Words for ends above numbers may be a lone arc, unless both are the same word. */
    bool differs = has_text_above_numbers(row, &below, 2) &&
                   (row->count > 2 ? !is_numeric_cell(cell_text(row, row->count - 1))
                                   : !table->is_own_csv && span_equals(from, to));
    if (!(is_drawn || is_types || differs) ||
        ends_recur(table, row, (ColumnPair){.from = table->from, .to = table->to}, row->end))
        return;
    table->reader->at = row->start;
    if (from.length + to.length > 0)
        reader_warn_here(table->reader, "skipped a row of units, types or dashes below the header");
    table_skip_to(table, row->end);
}

static void use_header(Table *table, int position, bool has_positions) {
    const Row *header = table->header = table->headings = &table->sample.rows[position];
    table->has_known_header = find_column_pair(header).naming >= NAMING_LIKELY;
    table->reader->at = header->start;
    if (position > 0)
        reader_warn_here(table->reader, "this is the header, so what stands above it is skipped");
    if (!table->reader->options->columns[0].at)
        choose_columns(table, header);
    table->dialect.marks_are_names |= table->dialect.is_csv;
    table_skip_to(table, header->end);
    if (!has_positions)
        skip_row_numbers(table);
    skip_second_header(table);
}

static bool is_empty(Span cell) {
    return cell.length == 0;
}

static bool has_arrows(const Sample *sample) {
    int arrows = 0, others = 0;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        bool is_arrow = row->count > 2 && !row->cells[1].quoted &&
                        span_in(row->cells[1].text, ARC_ARROWS " " EDGE_ARROWS);
        arrows += is_arrow;
        others += !is_arrow && row->count > 1;
    }
    return arrows > 0 && others == 0;
}

/* Without a header, columns may still show: in a comment, as in "a -> b", or after a border. */
static void use_hints(Table *table) {
    const Row *comment = commented_header(table);
    ColumnPair pair = comment ? find_column_pair(comment) : (ColumnPair){NAMING_NONE, 0, 1, false};
    if (pair.naming == NAMING_CERTAIN) {
        table->from = pair.from;
        table->to = pair.to;
        table->headings = comment;
    } else if (has_arrows(&table->sample)) {
        table->has_arrows = true;
        table->to = 2;
    } else if (row_width(table->sample.rows) > 2 && column_is(&table->sample, 0, is_empty)) {
        table->from = 1;
        table->to = 2;
    }
}

static bool is_bracketed(Span text) {
    return text.length > 1 && is_one_of(text.at[0], "([") && is_one_of(span_end(text)[-1], ")]");
}

/* As "(m)" or "[m] [s]" is, above names that have no brackets. */
static bool is_row_of_units(const Table *table) {
    const Sample *sample = &table->sample;
    for (int i = 1; i < sample->count; i++)
        if (is_bracketed(cell_text(&sample->rows[i], table->from)) ||
            is_bracketed(cell_text(&sample->rows[i], table->to)))
            return false;
    for (int i = 0; i < sample->rows->count; i++)
        if (cell_text(sample->rows, i).length > 0 && !is_bracketed(cell_text(sample->rows, i)))
            return false;
    return true;
}

/* A first row that speaks of the table, and whose words no other row has, is no node. */
static void skip_caption(Table *table) {
    const Row *rows = table->sample.rows;
    if (table->sample.count < 2 || filled_cells(&rows[1]) < 2 || cell_text(rows, 0).length == 0)
        return;
    Span text = cell_text(rows, 0);
    Sample below = sample_below(&table->sample, 0);
    bool is_lone = filled_cells(rows) == 1, is_plain = !rows->cells[0].quoted;
    bool is_title = is_lone && !table->header && table->dialect.is_csv && rows[1].after_gap &&
                    count_words(text) > 1;
    bool is_keyword =
        is_lone && is_plain && !table->header && span_in(text, "graph digraph directed undirected");
    bool is_units = is_plain && is_row_of_units(table);
    bool is_stray = is_lone && is_plain && is_text_cell(text) &&
                    column_is(&below, table->from, is_numeric_cell) &&
                    column_is(&below, table->to, is_numeric_cell);
    if (!(is_title || is_keyword || is_units || is_stray) ||
        ends_recur(table, rows, (ColumnPair){.from = table->from, .to = table->to}, rows->end))
        return;
    table->reader->at = rows->start;
    if (!(is_title || is_keyword || (is_units && is_lone))) {
        reader_warn_here(table->reader,
                         "\"%.*s\" is read as a node, but could be a title or a unit: delete the "
                         "row, or put the name in quotes",
                         SHOWN(text));
        return;
    }
    reader_warn_here(table->reader, "skipped \"%.*s\" as a title or a unit: %s it a node",
                     SHOWN(text), table->header ? "quotes make" : "-header 0 makes");
    table->caption = text;
    table_skip_to(table, rows->end);
}

void find_layout(Table *table) {
    const ReadOptions *options = table->reader->options;
    const Span *columns = options->columns;
    if (table->sample.count == 0 || (!columns[0].at && !table->is_own_list && take_counts(table)))
        return;
    bool has_positions = parse_count(columns[0]) != NONE && parse_count(columns[1]) != NONE;
    if (has_positions)
        use_positions(table, parse_count(columns[0]), parse_count(columns[1]));
    int header = columns[0].at && !has_positions ? find_named_header(table) : find_header(table);
    if (table->from == table->to)
        scope_fail(table->reader->scope, STATUS_USAGE, "-columns needs two different columns");
    if (header != NONE)
        use_header(table, header, has_positions);
    else if (!columns[0].at && !table->is_own_list)
        use_hints(table);
    if (options->header != CHOICE_NO && !table->is_own_list)
        skip_caption(table);
    if (header != NONE && !columns[0].at)
        doubt_counts_below_header(table);
}
