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
        {"%%Matrix", "Matrix Market with a faulty first line"},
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
    if (letters == 0 || depth != 0 || memmem(cell.at, cell.length, "]->", 3) ||
        memmem(cell.at, cell.length, ")-->", 4))
        return true;
    char last = span_end(cell)[-1], before = span_end(cell)[cell.length > 1 ? -2 : -1];
    return is_one_of(last, ";,") || (last == ':' && before != ':') ||
           (last == '.' && before == ')');
}

/* The cells up to the last that is no number: weights may come and go. */
static int word_count(const Table *table, const Row *row) {
    int count = table->dialect.is_csv ? row->count : row_width(row);
    while (count > MAX(table->from, table->to) + 1 && is_numeric_cell(cell_text(row, count - 1)))
        count--;
    return count;
}

/* The rows that are judged. */
typedef struct Trial {
    const Table *table;
    const Sample *sample;
    int usual_words;   /* the commonest word_count */
    int numeric_width; /* of the last row that starts with a number, or 0 */
} Trial;

typedef bool RowTest(const Trial *trial, const Row *row);

static int count_rows(const Trial *trial, RowTest *test) {
    int count = 0;
    for (int i = 0; i < trial->sample->count; i++)
        count += test(trial, &trial->sample->rows[i]);
    return count;
}

static Span tail_of(const Trial *trial, const Row *row) {
    return cell_text(row, trial->table->from);
}

static Span head_of(const Trial *trial, const Row *row) {
    return cell_text(row, trial->table->to);
}

static bool is_in_column(const Trial *trial, int column, Span name) {
    for (int i = 0; i < trial->sample->count && name.length > 0; i++)
        if (span_equals(name, cell_text(&trial->sample->rows[i], column)))
            return true;
    return false;
}

static bool is_wide(const Trial *trial, const Row *row) {
    return head_of(trial, row).length > 0;
}

static bool is_numeric(const Trial *trial, const Row *row) {
    return is_wide(trial, row) && is_numeric_cell(tail_of(trial, row));
}

/* One of its ends is the other end of some row, as is usual among arcs. */
static bool is_linked(const Trial *trial, const Row *row) {
    return is_in_column(trial, trial->table->to, tail_of(trial, row)) ||
           is_in_column(trial, trial->table->from, head_of(trial, row));
}

/* A further cell is the end of some row, as words come again anywhere in a text. */
static bool has_echo(const Trial *trial, const Row *row) {
    const Table *table = trial->table;
    int end = MIN(word_count(table, row), SAMPLE_ROWS);
    for (int i = MAX(table->from, table->to) + 1; i < end; i++)
        if (is_in_column(trial, table->from, cell_text(row, i)) ||
            is_in_column(trial, table->to, cell_text(row, i)))
            return true;
    return false;
}

/* It has syntax for an end, or closes as a statement does. */
static bool has_syntax(const Trial *trial, const Row *row) {
    const Table *table = trial->table;
    Span last = cell_text(row, row_width(row) - 1);
    bool is_statement = table->dialect.separator == BLANKS && row_width(row) > 2 &&
                        !is_numeric(trial, row) && is_text_cell(last) &&
                        is_one_of(span_end(last)[-1], ";.");
    return is_statement || is_syntax(row, table->from) || is_syntax(row, table->to);
}

static bool is_wordy(const Trial *trial, const Row *row) {
    const Table *table = trial->table;
    if (table->dialect.separator == BLANKS)
        return word_count(table, row) >= FEWEST_WORDS + table->has_arrows;
    return count_words(tail_of(trial, row)) + count_words(head_of(trial, row)) > FEWEST_WORDS + 1;
}

static bool is_off_shape(const Trial *trial, const Row *row) {
    if (is_wide(trial, row))
        return word_count(trial->table, row) != trial->usual_words;
    return has_syntax(trial, row) || (row->count == 1 && is_wordy(trial, row));
}

/* Among rows of numbers: a word that is no head, and more than a lone node. */
static bool is_directive(const Trial *trial, const Row *row) {
    Span word = tail_of(trial, row);
    return is_text_cell(word) && !is_in_column(trial, trial->table->to, word) &&
           (has_syntax(trial, row) || is_one_of(word.at[0], "*@$\\") ||
            (is_wide(trial, row) && row_width(row) != trial->numeric_width));
}

static bool is_lone_word(const Trial *trial, const Row *row) {
    return !is_wide(trial, row) && is_text_cell(tail_of(trial, row)) && !is_linked(trial, row) &&
           !is_directive(trial, row);
}

static bool is_unlinked_text(const Trial *trial, const Row *row) {
    return is_text_cell(tail_of(trial, row)) && is_text_cell(head_of(trial, row)) &&
           !is_linked(trial, row);
}

/* Such as PLY, or TSPLIB with a misspelt keyword. */
static bool has_preamble(const Trial *trial) {
    int directives = count_rows(trial, is_directive);
    return count_rows(trial, is_numeric) >= 2 &&
           !is_numeric_cell(tail_of(trial, trial->sample->rows)) &&
           directives + count_rows(trial, is_lone_word) >= 2 &&
           directives + count_rows(trial, is_unlinked_text) > 0;
}

/* A few words that are never heads, each before several numbers: "v 0 0 1", "e 1 2". */
static bool has_keyword_rows(const Trial *trial) {
    const Sample *sample = trial->sample;
    Scope *scope = trial->table->reader->scope;
    Names *keywords = names_new(scope);
    int rows = 0, width = 0;
    bool is_uneven = false, are_short = true;
    for (const Row *row = sample->rows; row < sample->rows + sample->count; row++) {
        if (!is_wide(trial, row))
            continue;
        is_uneven |= width > 0 && width != row_width(row);
        width = row_width(row);
        if (width > 2 && is_text_cell(tail_of(trial, row)) &&
            is_numeric_cell(head_of(trial, row)) && word_count(trial->table, row) == 2) {
            rows++;
            are_short &= tail_of(trial, row).length <= LONGEST_KEYWORD;
            names_add(scope, keywords, tail_of(trial, row));
        }
    }
    return trial->table->dialect.separator == BLANKS && 4 * rows >= sample->count &&
           3 * keywords->count <= 2 * rows && count_rows(trial, is_linked) == 0 &&
           (is_uneven || (are_short && (keywords->count == 1 || width > 3)));
}

static bool is_log(const Trial *trial) {
    return !trial->table->header && column_is(trial->sample, trial->table->from, is_moment) &&
           2 * count_rows(trial, is_linked) < trial->sample->count;
}

/* Rows of many words and no one shape, whose first two words recur no more than the others. */
static bool is_prose(const Trial *trial) {
    int rows = trial->sample->count, wide = count_rows(trial, is_wide);
    int wordy = count_rows(trial, is_wordy), linked = count_rows(trial, is_linked);
    bool has_blanks = trial->table->dialect.separator == BLANKS;
    return (has_blanks ? wordy > 0 : 2 * wordy >= rows && !trial->table->header) &&
           (4 * count_rows(trial, is_off_shape) >= wide || (has_blanks && wide <= 2)) &&
           2 * count_rows(trial, is_numeric) < rows &&
           (2 * linked < rows || (linked < rows && 2 * count_rows(trial, has_echo) >= rows));
}

/* Some names look like syntax, so it takes the more of them the better the rows fit otherwise. */
static bool is_program(const Trial *trial) {
    const Sample *sample = trial->sample;
    int share = count_rows(trial, is_off_shape) > 0 ? 10
                : count_rows(trial, is_linked) == 0 ? 5
                                                    : 2;
    Span text = span_between(sample->rows->start, sample->rows[sample->count - 1].end);
    return share * count_rows(trial, has_syntax) > sample->count ||
           (sample->count > 1 && count_rows(trial, is_wide) == 0 && span_has_any(text, "=>({"));
}

static bool is_document(const Trial *trial) {
    return trial->table->lines_around > MOST_LINES_AROUND;
}

static Trial open_trial(const Table *table, const Sample *sample) {
    Trial trial = {table, sample, 0, 0};
    int words[SAMPLE_ROWS], most = 0;
    for (int i = 0; i < sample->count; i++) {
        words[i] = word_count(table, &sample->rows[i]);
        int alike = 0;
        for (int j = 0; j <= i; j++)
            alike += words[j] == words[i] && words[i] > 1;
        trial.usual_words = alike > most ? words[i] : trial.usual_words;
        most = MAX(most, alike);
        if (is_numeric(&trial, &sample->rows[i]))
            trial.numeric_width = row_width(&sample->rows[i]);
    }
    return trial;
}

void refuse_foreign_rows(const Table *table, const Sample *sample) {
    static const struct {
        bool (*holds)(const Trial *trial);
        const char *kind;
    } kinds[] = {
        {is_document, "a document, whose table has no columns such as source and target"},
        {has_preamble, "a mesh or another format with keywords above numbers, perhaps misspelt"},
        {has_keyword_rows, "lines of a keyword and numbers, as a mesh has"},
        {is_log, "a log or a timetable, as each row starts with a time"},
        {is_prose, "running text, or names with spaces that lack their quotes"},
        {is_program, "program text or another language, with syntax where names should be"}};
    Trial trial = open_trial(table, sample);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds && sample->count > 0; i++) {
        if (!kinds[i].holds(&trial))
            continue;
        const Row *row = sample->rows;
        table->reader->at = row->start;
        reader_fail(table->reader,
                    "the rows from \"%.*s\" on are no table of arcs: this looks like %s; -format "
                    "edgelist, csv or adjlist reads it anyway",
                    SHOWN(span_trimmed(span_between(row->start, row->end))), kinds[i].kind);
    }
}
