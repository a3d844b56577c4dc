/* Whether a table has a title and a header, and which of its columns hold the arcs. */
#include "io/table/table.h"

enum { SHORT_TABLE_ROWS = 4 };

typedef struct Survey {
    Reader *reader;
    Dialect dialect;
    Sample sample;
    Layout layout;
    bool columns_given;
} Survey;

/* True if a name in the row's two columns is also one in a row from `start` on. */
static bool recurs(const Survey *survey, const Row *row, ColumnPair pair, const char *start) {
    Span names[] = {cell_text(row, pair.from), cell_text(row, pair.to)};
    Rows rows = rows_from(survey->reader, survey->dialect, start, MAX(pair.from, pair.to) + 1);
    rows.tolerant = true;
    for (Row later; rows_next(&rows, &later);)
        for (int i = 0; i < 2; i++)
            if (names[i].length > 0 && (span_equals(names[i], cell_text(&later, pair.from)) ||
                                        span_equals(names[i], cell_text(&later, pair.to))))
                return true;
    return false;
}

/* The row's own columns, unless the user has chosen others. */
static ColumnPair columns_for(const Survey *survey, const Row *row) {
    ColumnPair pair = find_column_pair(row);
    if (survey->columns_given) {
        pair.from = survey->layout.from;
        pair.to = survey->layout.to;
    } else if (pair.naming == NAMING_NONE && row->count > 2 &&
               (cell_text(row, 0).length == 0 || span_is(cell_text(row, 0), "Unnamed: 0"))) {
        /* R and pandas give the row numbers no heading. */
        pair.from = 1;
        pair.to = 2;
    }
    return pair;
}

/* True if the rows above this one can be a title: they differ from it, or name no nodes. */
static bool is_below_title(const Survey *survey, int position, ColumnPair pair) {
    const Row *header = &survey->sample.rows[position];
    int alike = 0;
    for (const Row *row = survey->sample.rows; row < header; row++)
        if (filled_cells(row) == filled_cells(header) &&
            (++alike > (header->after_gap ? MOST_TITLE_ROWS : 1) ||
             recurs(survey, row, pair, header->end)))
            return false;
    return position == 0 || !recurs(survey, header, pair, header->end);
}

static bool is_numeric_cell(Span cell) {
    size_t digits = 0, others = 0;
    for (size_t i = 0; i < cell.length; i++) {
        digits += is_digit(cell.at[i]);
        others += !is_digit(cell.at[i]) && !is_one_of(cell.at[i], "+-.,");
    }
    return (digits > 0 && others == 0) || is_number(cell);
}

static bool is_missing_value(Span cell) {
    return cell.length == 0 || span_in(cell, "na n/a nan null none inf -inf - ? #n/a");
}

bool counts_rows(const Sample *sample, int first_row) {
    if (first_row == sample->count)
        return false;
    int64_t first = parse_count(cell_text(&sample->rows[first_row], 0));
    for (int i = first_row; i < sample->count; i++)
        if (first == NONE || first > 1 ||
            parse_count(cell_text(&sample->rows[i], 0)) != first + i - first_row)
            return false;
    return true;
}

/* A data frame that was sorted or filtered keeps its row numbers, so these come in any order. */
static bool has_row_numbers(const Sample *sample, int first_row) {
    for (int i = first_row; i < sample->count; i++) {
        Span number = cell_text(&sample->rows[i], 0);
        if (parse_count(number) == NONE)
            return false;
        for (int j = first_row; j < i; j++)
            if (span_equals(number, cell_text(&sample->rows[j], 0)))
                return false;
    }
    return first_row < sample->count;
}

static bool has_text_in(const Row *row, int from, int to) {
    return !is_numeric_cell(cell_text(row, from)) && !is_numeric_cell(cell_text(row, to));
}

/* pandas heads unnamed columns with 0 and 1. That shows above its row numbers, or above text. */
static bool has_default_headings(const Survey *survey, int position, ColumnPair pair) {
    const Sample *sample = &survey->sample;
    const Row *row = &sample->rows[position];
    if (!survey->dialect.is_csv || position + 1 == sample->count ||
        !span_is(cell_text(row, pair.from), "0") || !span_is(cell_text(row, pair.to), "1"))
        return false;
    if (cell_text(row, 0).length == 0)
        return has_row_numbers(sample, position + 1);
    return has_text_in(row + 1, pair.from, pair.to) && !recurs(survey, row, pair, row->end);
}

static bool has_text_above_numbers(const Survey *survey, int position) {
    const Sample *sample = &survey->sample;
    const Row *row = &sample->rows[position];
    if (cell_text(row, 0).length == 0 && filled_cells(row) >= 2 &&
        (counts_rows(sample, position + 1) ||
         (has_text_in(row, 1, 2) && has_row_numbers(sample, position + 1))))
        return true;
    for (int column = 0; column < sample->rows[position].count; column++) {
        Span top = cell_text(&sample->rows[position], column);
        int numbers = 0, texts = is_missing_value(top) || is_numeric_cell(top);
        for (int i = position + 1; i < sample->count && texts == 0; i++) {
            Span cell = cell_text(&sample->rows[i], column);
            numbers += is_numeric_cell(cell);
            texts += !is_numeric_cell(cell) && !is_missing_value(cell);
        }
        if (numbers > 0 && texts == 0)
            return true;
    }
    return false;
}

/* "n1,n2" above "n3,n4" is no heading. */
static bool has_lookalike_below(const Survey *survey, int position, ColumnPair pair) {
    Span name = cell_text(&survey->sample.rows[position], pair.from);
    for (int i = position + 1; i < survey->sample.count; i++) {
        Span other = cell_text(&survey->sample.rows[i], pair.from);
        if (name.length > 0 && other.length >= name.length &&
            memcmp(name.at, other.at, name.length - 1) == 0 &&
            (other.length == name.length || is_number(span_after(other, name.length - 1))))
            return true;
    }
    return false;
}

static int first_wide_row(const Sample *sample) {
    for (int i = 0; i < MIN(sample->count, MOST_TITLE_ROWS); i++)
        if (filled_cells(&sample->rows[i]) >= 2)
            return i;
    return 0;
}

static int find_certain_header(const Survey *survey) {
    for (int i = 0; i < MIN(survey->sample.count, MOST_TITLE_ROWS); i++) {
        const Row *row = &survey->sample.rows[i];
        ColumnPair pair = columns_for(survey, row);
        if (pair.naming != NAMING_CERTAIN)
            continue;
        if (is_below_title(survey, i, pair))
            return i;
        survey->reader->at = row->start;
        reader_warn_here(survey->reader, "this row is read as an arc, but looks like a header: if "
                                         "it is one, -columns with its names skips all up to it");
        break;
    }
    return NONE;
}

/* A row whose words we do not know for certain is judged by the rows below it. */
static bool is_likely_header(const Survey *survey, int position) {
    const Row *row = &survey->sample.rows[position];
    ColumnPair pair = columns_for(survey, row);
    if (has_default_headings(survey, position, pair))
        return true;
    bool numbered = pair.naming == NAMING_NUMBERED,
         above = has_text_above_numbers(survey, position);
    bool stands_out = above || (numbered && !has_lookalike_below(survey, position, pair));
    /* Any two words may be a header, but in a short table they are often just a lone arc. */
    bool is_worded = is_column_word(cell_text(row, pair.from)) ||
                     is_column_word(cell_text(row, pair.to)) ||
                     (survey->dialect.is_csv && survey->sample.count > SHORT_TABLE_ROWS &&
                      filled_cells(row) >= 2 && has_text_in(row, pair.from, pair.to));
    if (pair.naming == NAMING_NONE && !above && !is_worded)
        return false;
    bool is_alone = !recurs(survey, row, pair, row->end),
         has_data = position + 1 < survey->sample.count;
    if (is_alone && has_data &&
        (pair.naming == NAMING_LIKELY || (survey->dialect.is_csv && stands_out)))
        return true;
    survey->reader->at = row->start;
    if (is_alone ? has_data : above && survey->dialect.is_csv)
        reader_warn_here(survey->reader,
                         "\"%.*s\" and \"%.*s\" are read as nodes, but could be a "
                         "header: -header settles it",
                         SHOWN(cell_text(row, 0)), SHOWN(cell_text(row, 1)));
    return false;
}

/* Export details may stand above an empty row and the header, and group names right above it. */
static int row_after_details(const Survey *survey) {
    const Sample *sample = &survey->sample;
    int widest = filled_cells(sample->rows);
    for (int i = 1; i < MIN(sample->count, MOST_TITLE_ROWS) && survey->dialect.is_csv; i++) {
        const Row *row = &sample->rows[i];
        bool is_wider = filled_cells(row) > widest;
        widest = MAX(widest, filled_cells(row));
        if (filled_cells(row) < 2 || !(row->after_gap || is_wider))
            continue;
        ColumnPair pair = columns_for(survey, row);
        bool stands_out = pair.naming == NAMING_NONE
                              ? row->after_gap && has_text_above_numbers(survey, i)
                              : !has_lookalike_below(survey, i, pair);
        if (stands_out && is_below_title(survey, i, pair))
            return i;
    }
    return NONE;
}

static int find_header(const Survey *survey) {
    Choice choice = survey->reader->options->header;
    if (choice == CHOICE_NO ||
        (choice == CHOICE_AUTO && span_starts(survey->reader->text, OWN_EDGE_LIST)))
        return NONE;
    int position = find_certain_header(survey);
    if (position != NONE)
        return position;
    position = row_after_details(survey);
    if (position == NONE)
        position = first_wide_row(&survey->sample);
    return choice == CHOICE_YES || is_likely_header(survey, position) ? position : NONE;
}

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
static const Row *commented_header(const Survey *survey) {
    const Row *first = survey->sample.rows;
    if (first->comment.length == 0)
        return NULL;
    Dialect dialect = survey->dialect;
    dialect.is_csv = false;
    Sample comment = take_sample(survey->reader, dialect, first->comment.at, 1);
    bool fits = comment.count == 1 && comment.rows->start == first->comment.at &&
                comment.rows->count == first->count;
    return fits ? comment.rows : NULL;
}

static bool use_named_columns(Survey *survey, const Row *row) {
    const Span *names = survey->reader->options->columns;
    survey->layout.from = column_named(row, names[0]);
    survey->layout.to = column_named(row, names[1]);
    return survey->layout.from != NONE && survey->layout.to != NONE;
}

/* The position of the header that has the columns the user named; NONE if that is a comment. */
static int find_named_header(Survey *survey) {
    Reader *reader = survey->reader;
    const Sample *sample = &survey->sample;
    if (reader->options->header == CHOICE_NO)
        scope_fail(reader->scope, STATUS_USAGE, "without a header, -columns needs two positions");
    for (int i = 0; i < MIN(sample->count, MOST_TITLE_ROWS); i++)
        if (use_named_columns(survey, &sample->rows[i]))
            return i;
    const Row *header = commented_header(survey);
    if (header && use_named_columns(survey, header))
        return NONE;
    header = &sample->rows[first_wide_row(sample)];
    Span missing =
        reader->options->columns[column_named(header, reader->options->columns[0]) != NONE];
    Span shown = span_trimmed(span_between(header->start, header->end));
    scope_fail(reader->scope, STATUS_USAGE,
               "no column is called \"%.*s\": the first row is {%.*s}; give -columns two of its "
               "names, or two positions from 0",
               SHOWN(missing), (int)MIN(shown.length, 400), shown.at);
}

static void use_positions(Survey *survey, int64_t from, int64_t to) {
    int width = 0;
    for (int i = 0; i < survey->sample.count; i++)
        width = MAX(width, survey->sample.rows[i].count);
    if (MAX(from, to) >= width)
        scope_fail(survey->reader->scope, STATUS_USAGE,
                   "there is no column %lld: positions in -columns go from 0 to %d",
                   (long long)MAX(from, to), width - 1);
    survey->layout.from = (int)from;
    survey->layout.to = (int)to;
}

/* R's write.table, and pandas with blanks, give the row numbers no cell in the header. */
static bool has_spare_numbers(const Sample *sample, int position) {
    const Row *header = &sample->rows[position];
    for (const Row *row = header + 1; row < sample->rows + sample->count; row++)
        if (row->count != header->count + 1)
            return false;
    return has_row_numbers(sample, position + 1);
}

/* Spare numbers could also be a tree's tails, with a weight at each row's end. */
static bool are_surely_row_numbers(const Sample *sample, int position) {
    const Row *header = &sample->rows[position], *end = sample->rows + sample->count;
    /* R quotes row numbers as it does headings, and no other numbers. */
    if (header->cells[0].quoted && header[1].cells[0].quoted)
        return true;
    /* So it is if the next two columns share a name. */
    for (const Row *row = header + 1; row < end; row++) {
        Span name = cell_text(row, 2);
        if (is_numeric_cell(name) || is_missing_value(name))
            continue;
        for (const Row *other = header + 1; other < end; other++)
            if (span_equals(name, cell_text(other, 1)))
                return true;
    }
    return false;
}

static void skip_row_numbers(Reader *reader, Layout *layout) {
    const Row *header = layout->header;
    Row *shifted = NEW(reader->scope, Row, 1);
    *shifted = *header;
    shifted->cells = NEW(reader->scope, Cell, ++shifted->count);
    shifted->cells[0] = (Cell){span_of(""), false};
    memcpy(shifted->cells + 1, header->cells, (size_t)header->count * sizeof(Cell));
    layout->header = shifted;
    layout->from++;
    layout->to++;
    layout->type += layout->type != NONE;
}

static void choose_columns(Survey *survey, const Row *header) {
    ColumnPair pair = columns_for(survey, header);
    survey->layout.from = pair.from;
    survey->layout.to = pair.to;
    bool is_guess = pair.naming == NAMING_NONE ? filled_cells(header) > 2 : pair.has_rival;
    bool head_first = pair.to < pair.from && span_is(cell_text(header, pair.to), "head");
    if (is_guess || head_first)
        reader_warn(survey->reader,
                    "arcs are taken to lead from column \"%.*s\" to column "
                    "\"%.*s\": -columns chooses others",
                    SHOWN(cell_text(header, pair.from)), SHOWN(cell_text(header, pair.to)));
}

static void use_header(Survey *survey, int position, bool has_positions) {
    Layout *layout = &survey->layout;
    const Row *header = layout->header = &survey->sample.rows[position];
    survey->reader->at = header->start;
    if (position > 0)
        reader_warn_here(survey->reader, "this is the header, so what stands above it is skipped");
    if (!survey->columns_given)
        choose_columns(survey, header);
    layout->start = header->end;
    layout->type = column_named(header, span_of("type"));
    if (has_positions || !has_spare_numbers(&survey->sample, position))
        return;
    bool is_shifted = are_surely_row_numbers(&survey->sample, position);
    if (!is_shifted && (survey->sample.count - position < FEWEST_ROW_NUMBERS ||
                        parse_count(cell_text(header + 1, 2)) == NONE))
        return;
    if (is_shifted)
        skip_row_numbers(survey->reader, layout);
    reader_warn(survey->reader,
                "rows have one more cell than the header, so the first %s a row "
                "number: -columns with two positions settles it",
                is_shifted ? "is taken for" : "could be");
}

/* Without a header, columns may still show in a comment, or as in "a -> b". */
static void use_hints(Survey *survey) {
    const Row *header = commented_header(survey);
    ColumnPair pair = header ? find_column_pair(header) : (ColumnPair){NAMING_NONE, 0, 1, false};
    if (pair.naming == NAMING_CERTAIN) {
        survey->layout.from = pair.from;
        survey->layout.to = pair.to;
        survey->layout.type = column_named(header, span_of("type"));
        return;
    }
    bool has_arrows = false;
    for (int i = 0; i < survey->sample.count; i++) {
        const Row *row = &survey->sample.rows[i];
        if (row->count == 1)
            continue;
        if (row->count < 3 || row->cells[1].quoted ||
            !span_in(row->cells[1].text, ARC_ARROWS " " EDGE_ARROWS))
            return;
        has_arrows = true;
    }
    survey->layout.has_arrows = has_arrows;
    survey->layout.to += has_arrows;
}

/* Without a header, a title is a phrase by itself above an empty row. */
static void skip_bare_title(Survey *survey) {
    const Row *rows = survey->sample.rows;
    ColumnPair pair = {NAMING_NONE, survey->layout.from, survey->layout.to, false};
    if (!survey->dialect.is_csv || survey->sample.count < 2 || !rows[1].after_gap ||
        filled_cells(rows) != 1 || filled_cells(&rows[1]) < 2 ||
        count_words(cell_text(rows, 0)) < 2 || recurs(survey, rows, pair, rows->end))
        return;
    survey->layout.start = rows->end;
    survey->reader->at = rows->start;
    reader_warn_here(survey->reader, "skipped \"%.*s\" as a title: -header 0 makes it a node",
                     SHOWN(cell_text(rows, 0)));
}

static void refuse_matrix(const Survey *survey) {
    const Sample *sample = &survey->sample;
    const Row *top = sample->rows;
    if (top->count < 3 || sample->count != MIN(top->count, SAMPLE_ROWS))
        return;
    for (int i = 1; i < sample->count; i++)
        if (!span_equals(cell_text(&sample->rows[i], 0), cell_text(top, i)) ||
            sample->rows[i].count != top->count || cell_text(top, 0).length > 0)
            return;
    survey->reader->at = top->start;
    reader_fail(survey->reader, "this is an adjacency matrix: save it with one arc in each row, or "
                                "give -columns if it is not");
}

Layout find_layout(Reader *reader, Dialect dialect, const char *start) {
    const Span *columns = reader->options->columns;
    Survey survey = {reader, dialect, take_sample(reader, dialect, start, SAMPLE_ROWS),
                     (Layout){start, 0, 1, NONE, NULL, false}, columns[0].at != NULL};
    if (survey.sample.count == 0)
        return survey.layout;
    bool has_positions = parse_count(columns[0]) != NONE && parse_count(columns[1]) != NONE;
    if (has_positions)
        use_positions(&survey, parse_count(columns[0]), parse_count(columns[1]));
    else if (!survey.columns_given)
        refuse_matrix(&survey);
    int header =
        survey.columns_given && !has_positions ? find_named_header(&survey) : find_header(&survey);
    if (header != NONE)
        use_header(&survey, header, has_positions);
    else if (!survey.columns_given && !span_starts(reader->text, OWN_EDGE_LIST))
        use_hints(&survey);
    if (header == NONE && reader->options->header == CHOICE_AUTO)
        skip_bare_title(&survey);
    if (survey.layout.from == survey.layout.to)
        scope_fail(reader->scope, STATUS_USAGE, "-columns needs two different columns");
    return survey.layout;
}
