/* Which row of a table is its header: one that differs from those below, and names no nodes. */
#include "io/table/guess/guess.h"

enum { SHORT_TABLE_ROWS = 4, LONGEST_ABBREVIATION = 2 };

bool ends_recur(const Table *table, const Row *row, ColumnPair pair, const char *start) {
    Span names[] = {cell_text(row, pair.from), cell_text(row, pair.to)};
    Rows rows = rows_ahead(table->reader, table->dialect, start, MAX(pair.from, pair.to) + 1);
    for (Row later; rows_next(&rows, &later);)
        for (int i = 0; i < 2; i++)
            if (names[i].length > 0 && (span_equals(names[i], cell_text(&later, pair.from)) ||
                                        span_equals(names[i], cell_text(&later, pair.to))))
                return true;
    return false;
}

ColumnPair columns_below(const Table *table, const Row *row) {
    ColumnPair pair = find_column_pair(row);
    if (table->reader->options->columns[0].at)
        return (ColumnPair){pair.naming, table->from, table->to, false};
    /* R and pandas give the row numbers no heading. */
    if (pair.naming == NAMING_NONE && row->count > 2 &&
        (cell_text(row, 0).length == 0 || span_is(cell_text(row, 0), "Unnamed: 0")))
        return (ColumnPair){NAMING_NONE, 1, 2, false};
    return pair;
}

/* True if the rows above this one can be a title: they differ from it, or name no nodes. */
static bool is_below_title(const Table *table, const Row *header, ColumnPair pair) {
    int alike = 0;
    for (const Row *row = table->sample.rows; row < header; row++)
        if (filled_cells(row) == filled_cells(header) &&
            (++alike > (header->after_gap ? MOST_TITLE_ROWS : 1) ||
             ends_recur(table, row, pair, header->end)))
            return false;
    return header == table->sample.rows || !ends_recur(table, header, pair, header->end);
}

static bool has_text_in(const Row *row, ColumnPair pair) {
    return !is_numeric_cell(cell_text(row, pair.from)) && !is_numeric_cell(cell_text(row, pair.to));
}

/* "n1,n2" above "n3,n4" is no heading. */
static bool has_lookalike(const Row *row, const Sample *below, ColumnPair pair) {
    Span name = cell_text(row, pair.from);
    for (int i = 0; i < below->count && name.length > 0; i++) {
        Span other = cell_text(&below->rows[i], pair.from);
        if (other.length >= name.length && memcmp(name.at, other.at, name.length - 1) == 0 &&
            (other.length == name.length || is_number(span_after(other, name.length - 1))))
            return true;
    }
    return false;
}

/* True if the row's cells are of another kind than those below them. */
static bool differs_in_kind(const Table *table, const Row *row, const Sample *below,
                            ColumnPair pair) {
    if (cell_text(row, 0).length == 0 && filled_cells(row) >= 2 && has_row_numbers(below))
        return counts_rows(below) || has_text_in(row, pair) || span_is(cell_text(row, 1), "0");
    /* pandas heads unnamed columns with 0 and 1. */
    if (table->dialect.is_csv && span_is(cell_text(row, pair.from), "0") &&
        span_is(cell_text(row, pair.to), "1"))
        return below->count > 0 && has_text_in(below->rows, pair);
    return has_text_above_numbers(row, below, 1);
}

/* A letter or two, as in "u v", above names that are all longer. */
static bool is_abbreviated(const Row *row, const Sample *below, ColumnPair pair) {
    for (int i = 0; i < below->count; i++)
        if (cell_text(&below->rows[i], pair.from).length <= LONGEST_ABBREVIATION)
            return false;
    return MAX(cell_text(row, pair.from).length, cell_text(row, pair.to).length) <=
               LONGEST_ABBREVIATION &&
           has_text_in(row, pair);
}

/* Some shells put the columns' types between the header and its rule. */
static bool is_underlined(const Table *table, const Row *row, const Sample *below) {
    return below->count > 0 && row->count == below->rows->count &&
           (row->end == table->rule ||
            (below->rows->end == table->rule && table->dialect.separator == '|'));
}

/* Between blanks there is no separator to vouch for a header, so it needs more. */
static bool stands_out(const Table *table, const Row *row, const Sample *below, ColumnPair pair) {
    bool is_csv = table->dialect.is_csv;
    if (pair.naming == NAMING_LIKELY || is_underlined(table, row, below))
        return true;
    if (!is_csv && (!has_text_in(row, pair) || row->count != below->rows->count))
        return false;
    if (pair.naming == NAMING_NUMBERED && !has_lookalike(row, below, pair) &&
        (is_csv || cell_text(row, pair.from).length > LONGEST_ABBREVIATION ||
         is_abbreviated(row, below, pair)))
        return true;
    return differs_in_kind(table, row, below, pair) && (is_csv || below->count > 1);
}

/* A row whose words we do not know for certain is judged by the rows below it. */
static bool is_likely_header(const Table *table, int position) {
    const Row *row = &table->sample.rows[position];
    Sample below = sample_below(&table->sample, position);
    if (below.count == 0)
        return false;
    ColumnPair pair = columns_below(table, row);
    bool is_likely = stands_out(table, row, &below, pair);
    bool differs = differs_in_kind(table, row, &below, pair);
    /* Any two words may be a header, but in a short table they are often just a lone arc. */
    bool is_worded = pair.naming != NAMING_NONE || is_column_word(cell_text(row, pair.from)) ||
                     is_column_word(cell_text(row, pair.to)) ||
                     ((table->dialect.is_csv || is_abbreviated(row, &below, pair)) &&
                      table->sample.count > SHORT_TABLE_ROWS && filled_cells(row) >= 2 &&
                      has_text_in(row, pair));
    if (!is_likely && !differs && !is_worded)
        return false;
    bool is_alone = !ends_recur(table, row, pair, row->end);
    if (is_likely && (is_alone || (cell_text(row, 0).length == 0 && !has_text_in(row, pair))))
        return true;
    table->reader->at = row->start;
    if (is_alone || (differs && table->dialect.is_csv && has_text_in(row, pair)))
        reader_warn_here(table->reader,
                         "\"%.*s\" and \"%.*s\" are read as nodes, but could be a "
                         "header: -header settles it",
                         SHOWN(cell_text(row, 0)), SHOWN(cell_text(row, 1)));
    return false;
}

static int find_certain_header(const Table *table) {
    for (int i = 0; i < MIN(table->sample.count, MOST_TITLE_ROWS); i++) {
        const Row *row = &table->sample.rows[i];
        ColumnPair pair = columns_below(table, row);
        if (pair.naming != NAMING_CERTAIN)
            continue;
        if (is_below_title(table, row, pair))
            return i;
        table->reader->at = row->start;
        reader_warn_here(table->reader, "this row is read as an arc, but looks like a header: if "
                                        "it is one, -columns with its names skips all up to it");
        break;
    }
    return NONE;
}

/* The first row with two cells; or one that stands out below export details or group names. */
static int find_candidate(const Table *table) {
    const Sample *sample = &table->sample;
    int first = NONE, widest = 0;
    for (int i = 0; i < MIN(sample->count, MOST_TITLE_ROWS); i++) {
        const Row *row = &sample->rows[i];
        Sample below = sample_below(sample, i);
        bool is_wider = filled_cells(row) > widest;
        widest = MAX(widest, filled_cells(row));
        if (filled_cells(row) < 2)
            continue;
        first = first == NONE ? i : first;
        if (i == 0 || !table->dialect.is_csv || !(row->after_gap || is_wider))
            continue;
        ColumnPair pair = columns_below(table, row);
        if ((pair.naming == NAMING_NONE
                 ? row->after_gap && differs_in_kind(table, row, &below, pair)
                 : !has_lookalike(row, &below, pair)) &&
            is_below_title(table, row, pair))
            return i;
    }
    return MAX(first, 0);
}

int find_header(const Table *table) {
    Choice choice = table->reader->options->header;
    if (choice == CHOICE_NO || (choice == CHOICE_AUTO && table->is_own_list))
        return NONE;
    int position = find_certain_header(table);
    if (position != NONE)
        return position;
    position = find_candidate(table);
    return choice == CHOICE_YES || is_likely_header(table, position) ? position : NONE;
}
