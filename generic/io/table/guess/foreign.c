/* Rows earn their reading as arcs by one shape, by names that recur, and by having no syntax. */
#include "io/table/guess/guess.h"

enum { FEWEST_WORDS = 4, LONGEST_KEYWORD = 2, MOST_LINES_AROUND = 5 };

/* True of what is punctuation, or a piece of a bracket or a statement, rather than a name. */
static bool is_syntax(const Row *row, int column) {
    Span cell = cell_text(row, column);
    if (cell.length == 0 || row->cells[column].quoted)
        return false;
    /* A terminal's colour code opens a bracket and closes none. */
    int depth = 0, letters = 0;
    for (size_t i = 0; i < cell.length; i++) {
        depth += is_one_of(cell.at[i], "([{") - is_one_of(cell.at[i], ")]}\x1B");
        letters += is_letter(cell.at[i]) || is_digit(cell.at[i]) || (unsigned char)cell.at[i] > 127;
    }
    /* The branches of a drawn tree start with E2 94. */
    if (letters == 0 || depth != 0 || cell.at[0] == '>' || span_starts(cell, "\xE2\x94") ||
        memmem(cell.at, cell.length, "]->", 3) || memmem(cell.at, cell.length, ")-->", 4))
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

/* What most rows look like. */
typedef struct Shape {
    int words;         /* the commonest word_count */
    int numeric_width; /* of the last row that starts with a number, or 0 */
} Shape;

static Shape usual_shape(const Table *table, const Sample *sample) {
    Shape shape = {0, 0};
    int words[SAMPLE_ROWS], most = 0;
    for (int i = 0; i < sample->count; i++) {
        const Row *row = &sample->rows[i];
        words[i] = word_count(table, row);
        int alike = 0;
        for (int j = 0; j <= i; j++)
            alike += words[j] == words[i] && words[i] > 1;
        shape.words = alike > most ? words[i] : shape.words;
        most = MAX(most, alike);
        if (cell_text(row, table->to).length > 0 && is_numeric_cell(cell_text(row, table->from)))
            shape.numeric_width = row_width(row);
    }
    return shape;
}

/* How many rows are of each kind. */
typedef struct Tally {
    int rows, wide; /* `wide` ones have both ends */
    int numeric, wordy, off_shape, syntax;
    int linked;  /* an end is the other end of some row, as is usual among arcs */
    int echoing; /* a further cell is an end of some row, as words come again anywhere in a text */
    int directives, lone_words, unlinked_pairs; /* these start with a word that is no head */
    int keyworded;                              /* such as "v 0 0 1", "e 1 2" and "edge a b" */
    Names *keywords;
    size_t longest_keyword;
} Tally;

static void tally_row(Tally *tally, const Table *table, const Sample *sample, Shape usual,
                      const Row *row) {
    Span tail = cell_text(row, table->from), head = cell_text(row, table->to);
    int width = row_width(row), words = word_count(table, row);
    Span last = cell_text(row, width - 1);
    bool has_blanks = table->dialect.separator == BLANKS, is_wide = head.length > 0;
    bool is_numeric = is_wide && is_numeric_cell(tail);
    bool is_wordy = has_blanks ? words >= FEWEST_WORDS + table->has_arrows
                               : count_words(tail) + count_words(head) > FEWEST_WORDS + 1;
    bool is_statement = has_blanks && width > 2 && !is_numeric && is_text_cell(last) &&
                        is_one_of(span_end(last)[-1], ";.");
    bool has_syntax = is_statement || is_syntax(row, table->from) || is_syntax(row, table->to);
    bool is_head = is_in_column(sample, table->to, tail);
    bool is_linked = is_head || is_in_column(sample, table->from, head), echoes = false;
    for (int i = MAX(table->from, table->to) + 1; i < MIN(words, SAMPLE_ROWS) && !echoes; i++)
        echoes = is_in_column(sample, table->from, cell_text(row, i)) ||
                 is_in_column(sample, table->to, cell_text(row, i));
    tally->wide += is_wide;
    tally->numeric += is_numeric;
    tally->wordy += is_wordy;
    tally->off_shape +=
        is_wide ? words != usual.words : has_syntax || (row->count == 1 && is_wordy);
    tally->syntax += has_syntax;
    tally->linked += is_linked;
    tally->echoing += echoes;
    if (!is_text_cell(tail) || is_head)
        return;
    bool is_directive = has_syntax || is_one_of(tail.at[0], "*@$\\") ||
                        span_in(tail, "vertices nodes edges arcs") ||
                        (is_wide && width != usual.numeric_width);
    tally->directives += is_directive;
    tally->lone_words += !is_wide && !is_directive;
    tally->unlinked_pairs += is_text_cell(head) && !is_linked;
    if ((width > 2 && words == 2 && is_numeric_cell(head)) ||
        span_in(tail, "node vertex edge arc")) {
        tally->keyworded++;
        tally->longest_keyword = MAX(tally->longest_keyword, tail.length);
        names_add(table->reader->scope, tally->keywords, tail);
    }
}

/* What the rows are if they are no arcs, else NULL. */
static const char *foreign_kind(const Table *table, const Sample *sample, Tally tally) {
    const Row *first = sample->rows;
    Widths widths = sample_widths(sample, 2);
    bool has_blanks = table->dialect.separator == BLANKS, is_loose = 2 * tally.linked < tally.rows;
    if (table->lines_around > MOST_LINES_AROUND)
        return "a document, whose table has no columns such as source and target";
    if (tally.numeric >= 2 && !is_numeric_cell(cell_text(first, table->from)) &&
        tally.directives + tally.lone_words >= 2 && tally.directives + tally.unlinked_pairs > 0)
        return "a mesh or another format with keywords above numbers, perhaps misspelt";
    bool are_short = tally.longest_keyword <= LONGEST_KEYWORD &&
                     (tally.keywords->count == 1 || widths.widest > 3);
    if (has_blanks && tally.linked == 0 && 4 * tally.keyworded >= tally.rows &&
        3 * tally.keywords->count <= 2 * tally.keyworded &&
        (widths.narrowest < widths.widest || are_short))
        return "lines of a keyword and numbers, as a mesh has";
    if (!table->header && is_loose && column_is(sample, table->from, is_moment))
        return "a log or a timetable, as each row starts with a time";
    /* Rows of many words and no one shape, whose first two words recur no more than the others. */
    if ((has_blanks ? tally.wordy > 0 : 2 * tally.wordy >= tally.rows && !table->header) &&
        (4 * tally.off_shape >= tally.wide ||
         (has_blanks && tally.wide <= 2 && !column_is(sample, 2, is_numeric_cell))) &&
        2 * tally.numeric < tally.rows &&
        (is_loose || (tally.linked < tally.rows && 2 * tally.echoing >= tally.rows)))
        return "running text, or names with spaces that lack their quotes";
    /* Some names look like syntax, so it takes the more of them the better the rows fit. */
    int share = tally.off_shape > 0 ? 10 : tally.linked == 0 ? 5 : 2;
    Span text = span_between(first->start, first[tally.rows - 1].end);
    if (share * tally.syntax > tally.rows ||
        (tally.rows > 1 && tally.wide == 0 && span_has_any(text, "=>({")))
        return "program text or another language, with syntax where names should be";
    return NULL;
}

void refuse_foreign_rows(const Table *table, const Sample *sample) {
    Shape usual = usual_shape(table, sample);
    Tally tally = {.rows = sample->count, .keywords = names_new(table->reader->scope)};
    for (int i = 0; i < sample->count; i++)
        tally_row(&tally, table, sample, usual, &sample->rows[i]);
    const char *kind = sample->count > 0 ? foreign_kind(table, sample, tally) : NULL;
    if (!kind)
        return;
    table->reader->at = sample->rows->start;
    reader_fail(table->reader,
                "the rows from \"%.*s\" on are no table of arcs: this looks like %s; -format "
                "edgelist, csv or adjlist reads it anyway",
                SHOWN(span_trimmed(span_between(sample->rows->start, sample->rows->end))), kind);
}
