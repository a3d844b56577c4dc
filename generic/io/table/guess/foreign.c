/* Texts that are no tables: known by their opening, or by rows that are no arcs. */
#include "io/table/steps.h"

enum { FEWEST_WORDS = 4, LONGEST_KEYWORD = 2, MOST_LINES_AROUND = 5 };

void refuse_foreign_text(Reader *reader) {
    static const char *const openings[][2] = {
        {"version https://git-lfs", "a Git LFS pointer: fetch the file with \"git lfs pull\""},
        {"nodedef>", "GDF"},
        {"LEDA.GRAPH", "LEDA's format"},
        {"(tlp ", "Tulip's format"},
        {"*node data", "VNA"},
        {"dl n=", "UCINET DL"},
        {"dl n =", "UCINET DL"},
        {"dl\nn=", "UCINET DL"},
        {"dl\nn =", "UCINET DL"},
        {"33D32945", "SteinLib's format"},
        {"@startuml", "PlantUML"},
        {"stateDiagram", "a Mermaid state diagram"},
        {"sequenceDiagram", "a Mermaid sequence diagram"},
        {"classDiagram", "a Mermaid class diagram"},
        {"#!/bin/", "a script"},
        {"#!/usr/bin/", "a script"},
        {"%PDF-", "PDF"},
        {"{\\rtf", "rich text"}};
    Span text = span_trimmed(reader->text);
    const char *kind = NULL;
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (span_starts(text, openings[i][0]))
            kind = openings[i][1];
    if (is_one_of(text.at[0], "{[") &&
        is_one_of(text.at[1 + strspn(text.at + 1, " \t\n")], "\"{[(") &&
        is_one_of(span_end(text)[-1], "]}"))
        kind = "JSON or a Python value";
    if (span_starts(text, "OFF\n") && text.at[0] == 'O' &&
        (is_digit(text.at[4]) || text.at[4] == '#'))
        kind = "a mesh";
    if (kind)
        reader_fail(reader,
                    "this looks like %s; minlob does not read that, but it reads edge lists, CSV, "
                    "GraphML and others (-format overrides the guess)",
                    kind);
}

/* True of what is punctuation, or a piece of a bracket or a statement, rather than a name. */
static bool is_syntax(const Row *row, int column) {
    Span cell = cell_text(row, column);
    if (cell.length == 0 || row->cells[column].quoted)
        return false;
    int depth = 0, letters = 0;
    for (size_t i = 0; i < cell.length; i++) {
        depth += is_one_of(cell.at[i], "([{") - is_one_of(cell.at[i], ")]}");
        letters += is_letter(cell.at[i]) || is_digit(cell.at[i]) || (unsigned char)cell.at[i] > 127;
    }
    if (letters == 0 || depth != 0)
        return true;
    char last = span_end(cell)[-1], before = span_end(cell)[cell.length > 1 ? -2 : -1];
    return is_one_of(last, ";,") || (last == ':' && before != ':') ||
           (last == '.' && before == ')');
}

/* How many rows show each sign of being something else than an arc. */
typedef struct Signs {
    int wide;      /* have two names */
    int linked;    /* have an end that is the other end of some row */
    int echoing;   /* have an end of some row among their further cells */
    int syntax;    /* have syntax for an end, or close as a statement does */
    int off_shape; /* have more or fewer words than most */
    int numeric;   /* start with a number */
    int keyed;     /* are a word and several numbers */
    int odd_words; /* start with a word that is no node, and are unlike the rows with numbers */
    int phrases;   /* have ends of several words */
    int most_words;
    bool is_uneven, has_long_key, has_odd_statement;
    Names *keys;
    const Row *first_odd;
} Signs;

/* The cells up to the last that is no number: weights may come and go. */
static int word_count(const Table *table, const Row *row) {
    int count = table->dialect.is_csv ? row->count : row_width(row);
    while (count > MAX(table->from, table->to) + 1 && is_numeric_cell(cell_text(row, count - 1)))
        count--;
    return count;
}

static int usual_word_count(const Table *table, const Sample *sample) {
    int counts[SAMPLE_ROWS], usual = 0, most = 0;
    for (int i = 0; i < sample->count; i++) {
        counts[i] = word_count(table, &sample->rows[i]);
        int alike = 0;
        for (int j = 0; j <= i; j++)
            alike += counts[j] == counts[i] && counts[i] > 1;
        usual = alike > most ? counts[i] : usual;
        most = MAX(most, alike);
    }
    return usual;
}

static bool is_in_column(const Sample *sample, int column, Span name) {
    for (int i = 0; i < sample->count && name.length > 0; i++)
        if (span_equals(name, cell_text(&sample->rows[i], column)))
            return true;
    return false;
}

static bool echoes_an_end(const Table *table, const Sample *sample, const Row *row) {
    for (int i = MAX(table->from, table->to) + 1; i < MIN(word_count(table, row), SAMPLE_ROWS); i++)
        if (is_in_column(sample, table->from, cell_text(row, i)) ||
            is_in_column(sample, table->to, cell_text(row, i)))
            return true;
    return false;
}

static bool has_syntax(const Table *table, const Row *row) {
    Span last = cell_text(row, row_width(row) - 1);
    bool is_statement = table->dialect.separator == BLANKS && row_width(row) > 2 &&
                        !is_numeric_cell(cell_text(row, 0)) && last.length > 0 &&
                        is_one_of(span_end(last)[-1], ";.") && !is_numeric_cell(last);
    return is_statement || is_syntax(row, table->from) || is_syntax(row, table->to);
}

static Signs count_signs(const Table *table, const Sample *sample) {
    Signs signs = {.keys = names_new(table->reader->scope)};
    int usual = usual_word_count(table, sample), width = 0;
    int last_width = row_width(&sample->rows[sample->count - 1]);
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++)
        last_width =
            is_numeric_cell(cell_text(row, 0)) && row->count > 1 ? row_width(row) : last_width;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        Span tail = cell_text(row, table->from), head = cell_text(row, table->to);
        bool is_wide = head.length > 0, syntax = has_syntax(table, row),
             is_word = is_text_cell(tail);
        bool is_linked =
            is_in_column(sample, table->to, tail) || is_in_column(sample, table->from, head);
        bool is_off = is_wide ? word_count(table, row) != usual
                              : syntax || (row->count == 1 && count_words(tail) >= FEWEST_WORDS);
        bool is_marked = is_word && is_one_of(tail.at[0], "*@$\\");
        bool is_odd = is_word && !is_in_column(sample, table->to, tail) &&
                      (syntax || is_marked || row_width(row) != last_width);
        signs.wide += is_wide;
        signs.linked += is_linked;
        signs.echoing += echoes_an_end(table, sample, row);
        signs.syntax += syntax;
        signs.off_shape += is_off;
        signs.numeric += is_wide && is_numeric_cell(tail);
        signs.odd_words += is_odd;
        signs.has_odd_statement |=
            is_word && !is_linked && (is_odd ? is_wide || syntax || is_marked : is_text_cell(head));
        signs.phrases += count_words(tail) + count_words(head) > FEWEST_WORDS + 1;
        signs.most_words = MAX(signs.most_words, word_count(table, row));
        signs.is_uneven |= is_wide && width > 0 && width != row_width(row);
        width = is_wide ? row_width(row) : width;
        if (is_word && row_width(row) > 2 && is_numeric_cell(head) && word_count(table, row) == 2) {
            signs.keyed++;
            signs.has_long_key |= tail.length > LONGEST_KEYWORD;
            names_add(table->reader->scope, signs.keys, tail);
        }
        if (!signs.first_odd && (syntax || is_off))
            signs.first_odd = row;
    }
    return signs;
}

static bool has_operators(const Sample *sample) {
    Span text = span_between(sample->rows->start, sample->rows[sample->count - 1].end);
    return sample->count > 1 && span_has_any(text, "=>({");
}

/* What the rows seem to be if they are no arcs, or NULL. */
static const char *foreign_kind(const Table *table, const Sample *sample, const Signs *signs) {
    int rows = sample->count;
    bool has_blanks = table->dialect.separator == BLANKS;
    if (table->lines_around > MOST_LINES_AROUND)
        return "a document, whose table has no columns such as source and target";
    if (signs->numeric >= 2 && signs->odd_words >= 2 && signs->has_odd_statement &&
        !is_numeric_cell(cell_text(sample->rows, table->from)))
        return "a format with keywords above its numbers, such as a mesh, or one with a misspelt "
               "keyword";
    if (has_blanks && signs->linked == 0 && 4 * signs->keyed >= rows && signs->keyed > 0 &&
        3 * signs->keys->count <= 2 * signs->keyed &&
        (signs->is_uneven ||
         (!signs->has_long_key && (signs->keys->count == 1 || sample->rows->count > 3))))
        return "lines of a keyword and numbers, as a mesh has";
    if (!table->header && column_is(sample, table->from, is_moment) && 2 * signs->linked < rows)
        return "a log or a timetable, as each row starts with a time";
    bool is_ragged = 4 * signs->off_shape >= signs->wide || (has_blanks && signs->wide <= 2);
    bool is_wordy = has_blanks ? signs->most_words >= FEWEST_WORDS + table->has_arrows
                               : 2 * signs->phrases >= rows && !table->header;
    if (is_ragged && is_wordy && 2 * signs->numeric < rows &&
        (2 * signs->linked < rows || (2 * signs->echoing >= rows && signs->linked < rows)))
        return "running text, or names with spaces that lack their quotes";
    if (2 * signs->syntax > rows || (4 * signs->syntax >= rows && signs->linked == 0) ||
        (10 * signs->syntax >= rows && signs->off_shape > 0) ||
        (signs->wide == 0 && has_operators(sample)))
        return "program text or another language, with syntax where names should be";
    return NULL;
}

void refuse_foreign_rows(const Table *table, const Sample *sample) {
    if (sample->count == 0)
        return;
    Signs signs = count_signs(table, sample);
    const char *kind = foreign_kind(table, sample, &signs);
    if (!kind)
        return;
    const Row *row = signs.first_odd ? signs.first_odd : sample->rows;
    table->reader->at = row->start;
    reader_fail(table->reader,
                "\"%.*s\" is no row of a table of arcs: this looks like %s; -format edgelist, csv "
                "or adjlist reads it anyway",
                SHOWN(span_trimmed(span_between(row->start, row->end))), kind);
}
