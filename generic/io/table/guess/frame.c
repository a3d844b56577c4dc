/* The rules, borders and footers that database shells and Markdown draw around a table. */
#include "io/table/guess/guess.h"
#include "io/text/utf8.h"

enum { FIRST_BOX_SIGN = 0x2500, LAST_BOX_SIGN = 0x257F, SHORTEST_RULE = 3 };

/* The next character; one that draws boxes comes as a bar or a dash. */
static int next_sign(const char **at, const char *end) {
    int code = utf8_next(at, end);
    if (code == 0x2502 || code == 0x2503 || code == 0x2506 || code == 0x250A || code == 0x2551)
        return '|';
    return code >= FIRST_BOX_SIGN && code <= LAST_BOX_SIGN ? '-' : code;
}

static bool is_rule(Span line) {
    int dashes = 0;
    for (const char *at = line.at; at < span_end(line);) {
        int sign = next_sign(&at, span_end(line));
        dashes += sign == '-' || sign == '=';
        if (sign > 127 || !is_one_of((char)sign, "-=+|: \t"))
            return false;
    }
    return dashes >= SHORTEST_RULE;
}

/* The text between the borders, if the line has any. */
static Span without_borders(Span line) {
    line = span_trimmed(line);
    const char *at = line.at, *last = span_end(line);
    if (line.length == 0 || next_sign(&at, last) != '|')
        return line;
    while (last > at && (*--last & 0xC0) == 0x80) {
    }
    const char *end = last;
    return span_between(
        at, end < span_end(line) && next_sign(&end, span_end(line)) == '|' ? last : span_end(line));
}

static bool has_inner_bar(Span line) {
    line = without_borders(line);
    for (const char *at = line.at; at < span_end(line);)
        if (next_sign(&at, span_end(line)) == '|')
            return true;
    return false;
}

/* The number in a line such as "(6 Zeilen)" or "6 rows in set", or NONE. */
static int64_t counted_rows(Span line, bool needs_brackets) {
    line = span_trimmed(line);
    bool has_brackets = line.length > 2 && is_one_of(line.at[0], "([") &&
                        is_one_of(span_end(line)[-1], ")]") && !span_has_any(line, ",;\t");
    line = span_after(line, has_brackets);
    int64_t count = parse_count(take_word(&line));
    Span noun = take_word(&line);
    bool is_noun = has_brackets
                       ? is_text_cell(noun) && !is_digit(noun.at[0])
                       : !needs_brackets && span_in(noun, "row rows record records record(s)");
    return is_noun ? count : NONE;
}

/* With the blanks at its start. */
static bool take_raw_line(Span *rest, Span *line) {
    const char *start = rest->at;
    if (!take_line(rest, line))
        return false;
    *line = span_between(start, line->length > 0 ? span_end(*line) : start);
    return true;
}

typedef struct Frame {
    Span rule;       /* the first below some text; `at` is NULL if there is none */
    bool has_rules;  /* anywhere near the top */
    char separator;  /* a bar; a tab if the rule marks columns, as in "---- ---"; or 0 */
    bool has_corner; /* an empty first cell within the borders, as a matrix has */
} Frame;

static Frame find_frame(Span text) {
    Frame frame = {0};
    Span line, above = {"", 0};
    for (int i = 0; i < MOST_TITLE_ROWS && !frame.rule.at && take_raw_line(&text, &line); i++) {
        if (!is_rule(line)) {
            above = line.length > 0 ? line : above;
            continue;
        }
        frame.has_rules = true;
        if (above.length == 0)
            continue;
        /* A top border has a title or a prompt above it. */
        Span rest = text, below;
        bool has_bars = has_inner_bar(above) && !span_has_any(above, ";\t");
        if (!has_bars && take_line(&rest, &below) && has_inner_bar(below))
            continue;
        frame.rule = line;
        frame.has_corner = span_starts(span_trimmed(without_borders(above)), "|");
        frame.separator = (char)(has_bars ? '|' : count_words(line) > 1 ? '\t' : 0);
    }
    return frame;
}

static bool starts_column(Span rule, size_t position) {
    return position > 0 && position < rule.length && is_blank(rule.at[position - 1]) &&
           !is_blank(rule.at[position]);
}

/* Puts tabs where the rule has gaps; or between all words, if the line does not keep to those. */
static void add_columns(Buffer *text, Span line, Span rule) {
    size_t before = text->length, position = 0, first = strspn(rule.at, " ");
    int cuts = 0;
    bool is_aligned = !span_has_any(line, "\t\"");
    for (const char *at = line.at; at < span_end(line) && is_aligned; position++) {
        if (position > first && starts_column(rule, position)) {
            is_aligned = at[-1] == ' ';
            cuts++;
            buffer_add_byte(text, '\t');
        }
        const char *start = at;
        utf8_next(&at, span_end(line));
        buffer_add(text, span_between(start, at));
    }
    if (is_aligned && cuts > 0)
        return;
    text->length = before;
    if (span_has_any(line, "\t")) {
        buffer_add(text, line);
        return;
    }
    bool is_quoted = false;
    line = span_trimmed(line);
    for (const char *at = line.at; at < span_end(line); at++) {
        is_quoted ^= *at == '"';
        if (is_quoted || *at != ' ' || at[1] != ' ')
            buffer_add_byte(text, (char)(*at == ' ' && !is_quoted ? '\t' : *at));
    }
}

static void add_with_bars(Buffer *text, Span line) {
    for (const char *at = line.at; at < span_end(line);) {
        const char *start = at;
        bool is_bar = next_sign(&at, span_end(line)) == '|';
        buffer_add(text, is_bar ? span_of("|") : span_between(start, at));
    }
}

/* Writes the text again with empty lines for the frame, so that the others keep their numbers. */
static void rewrite(Table *table, Frame frame) {
    Reader *reader = table->reader;
    Buffer text = {.scope = reader->scope};
    size_t rule = 0;
    int64_t rows = 0;
    bool is_over = false;
    for (Span rest = reader->text, line; take_raw_line(&rest, &line);
         buffer_add_byte(&text, '\n')) {
        reader_spend(reader, line.length);
        reader->at = line.at;
        rule = line.at == frame.rule.at ? text.length : rule;
        if (line.length == 0 || is_rule(line))
            continue;
        int64_t count = rows == 0 || has_inner_bar(line)
                            ? NONE
                            : counted_rows(without_borders(line), !frame.rule.at);
        bool is_foreign = is_over || (frame.separator == '|' && !has_inner_bar(line));
        if (count > rows)
            reader_warn_here(reader, "this counts %lld rows, but the table shows fewer",
                             (long long)count);
        else if (count == NONE && is_foreign && line.at[0] != '#' && table->lines_around++ == 0)
            reader_warn_here(reader, "skipped \"%.*s\", and any other text around the table",
                             SHOWN(span_trimmed(line)));
        is_over |= count != NONE;
        if (is_over || is_foreign)
            continue;
        rows++;
        if (frame.separator == '|')
            add_with_bars(&text, frame.has_corner ? without_borders(line) : line);
        else if (frame.separator == '\t')
            add_columns(&text, line, frame.rule);
        else
            buffer_add(&text, line);
    }
    reader->text = reader->rest = buffer_text(&text);
    reader->at = reader->text.at;
    table->rule = frame.rule.at ? reader->text.at + rule : NULL;
}

char remove_frame(Table *table) {
    Reader *reader = table->reader;
    Frame frame = find_frame(reader->text);
    frame.has_corner &= !reader->options->columns[0].at;
    char given = reader->options->separator;
    if (given && given != frame.separator)
        frame.separator = 0;
    Span text = span_trimmed(reader->text);
    const char *last = memrchr(text.at, '\n', text.length);
    if (frame.has_rules || (last && counted_rows(span_between(last, span_end(text)), true) != NONE))
        rewrite(table, frame);
    return (char)(given ? given : frame.separator);
}
