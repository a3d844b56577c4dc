#include "io/table/rows/rows.h"

#include "io/text/utf8.h"

enum { LONGEST_TUPLE = 200 };

Rows rows_from(Reader *reader, Dialect dialect, const char *start, int wanted) {
    return (Rows){reader, dialect, start, wanted, false, {.scope = reader->scope}};
}

Rows rows_ahead(Reader *reader, Dialect dialect, const char *start, int wanted) {
    return (Rows){reader, dialect, start, wanted, true, {.scope = reader->scope}};
}

static const char *line_end(const char *at) {
    return *at == '\n' ? at : at + strcspn(at, "\n");
}

static bool ends_cell(char c, char separator) {
    return c == separator || c == '\n' || !c || (separator == BLANKS && is_blank(c));
}

static const char *skip_padding(const char *at, char separator) {
    while (is_blank(*at) && (*at != separator || separator == BLANKS))
        at++;
    return at;
}

static void check_character(Rows *rows, const char *at) {
    if ((unsigned char)*at >= ' ' || is_space(*at) || *at == ESCAPE || rows->tolerant)
        return;
    rows->reader->at = at;
    reader_fail(rows->reader, "this is binary data (the byte %d), not text", *at);
}

/* NetworkX names the nodes of a grid "(0, 1)", without quotes. Passes such a tuple, if any. */
static const char *skip_tuple(const char *start) {
    bool has_items = false;
    int depth = 0;
    for (const char *at = start; *start == '(' && at - start < LONGEST_TUPLE; at++) {
        if ((unsigned char)*at < ' ' || *at == '"')
            break;
        has_items |= at[0] == ',' && at[1] == ' ';
        depth += (*at == '(') - (*at == ')');
        if (depth == 0)
            return has_items ? at : start;
    }
    return start;
}

static Cell plain_cell(Rows *rows, char separator) {
    const char *start = rows->at, *at = is_one_of(separator, " ,") ? skip_tuple(start) : start;
    for (;; at++) {
        while ((unsigned char)*at > ' ' && *at != separator)
            at++;
        if (ends_cell(*at, separator))
            break;
        check_character(rows, at);
    }
    rows->at = at;
    while (at > start && is_blank(at[-1]))
        at--;
    return (Cell){span_between(start, at), false};
}

typedef struct Quotation {
    const char *close; /* NULL if no quote closes the cell properly */
    bool doubled, backslashed, has_lines;
} Quotation;

static bool closes_cell(const char *quote, char separator) {
    return ends_cell(*(separator == BLANKS ? quote + 1 : skip_padding(quote + 1, separator)),
                     separator);
}

/* A quote inside is doubled; or, with `backslashes`, has a backslash before it, as R writes. */
static Quotation find_close(Rows *rows, char separator, bool backslashes) {
    Quotation quotation = {0};
    for (const char *at = rows->at + 1; *at && (*at != '\n' || rows->dialect.is_csv); at++) {
        check_character(rows, at);
        quotation.has_lines |= *at == '\n';
        if (backslashes && *at == '\\' && at[1] == '"') {
            quotation.backslashed = true;
            at++;
        } else if (*at == '"' && at[1] == '"') {
            quotation.doubled = true;
            at++;
        } else if (*at == '"') {
            quotation.close = closes_cell(at, separator) ? at : NULL;
            break;
        }
    }
    return quotation;
}

static Span unquoted(Scope *scope, Span text, Quotation quotation) {
    if (!quotation.doubled && !quotation.backslashed)
        return text;
    Buffer plain = {.scope = scope};
    for (const char *at = text.at; at < span_end(text); at++) {
        at += at[1] == '"' && (*at == '"' || (*at == '\\' && quotation.backslashed));
        buffer_add_byte(&plain, *at);
    }
    return buffer_text(&plain);
}

static size_t count_quotes(Span text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.at[i] == '"';
    return count;
}

static Cell quoted_cell(Rows *rows, char separator) {
    const char *open = rows->at;
    Quotation quotation = find_close(rows, separator, false);
    if (!quotation.close)
        quotation = find_close(rows, separator, true);
    if (quotation.close) {
        rows->at = separator == BLANKS ? quotation.close + 1
                                       : skip_padding(quotation.close + 1, separator);
        Span inside = span_between(open + 1, quotation.close);
        return (Cell){unquoted(rows->reader->scope, inside, quotation), true};
    }
    /* Text that only starts with a quotation, as in: "Weird Al" Yankovic. */
    Cell cell = plain_cell(rows, separator);
    bool is_unused = rows->cells.count >= rows->wanted && !quotation.has_lines;
    if (count_quotes(cell.text) % 2 != 0 && !rows->tolerant && !is_unused) {
        rows->reader->at = open;
        reader_fail(rows->reader,
                    "the quote that opens %.*s is not closed: close it, and write a "
                    "quote inside a name as two",
                    SHOWN(cell.text));
    }
    return cell;
}

static void split_row(Rows *rows, char separator) {
    rows->cells.count = 0;
    for (;; rows->at++) {
        rows->at = skip_padding(rows->at, separator);
        bool has_enough = rows->cells.count >= rows->wanted;
        if (separator == BLANKS &&
            (ends_cell(*rows->at, BLANKS) || (*rows->at == '#' && rows->at[1] == ' ')))
            break;
        if (has_enough && !rows->dialect.is_csv)
            break;
        Cell cell = *rows->at == '"' ? quoted_cell(rows, separator) : plain_cell(rows, separator);
        if (!has_enough)
            PUSH(&rows->cells, cell);
        if (*rows->at == '\n' || !*rows->at)
            return;
    }
    for (; *rows->at && *rows->at != '\n'; rows->at++)
        check_character(rows, rows->at);
}

static bool line_has(const char *at, char separator) {
    while (*at && *at != '\n' && *at != separator)
        at++;
    return *at == separator;
}

static bool is_comment(const Dialect *dialect, const char *at) {
    if (*at != '#' && *at != '%')
        return false;
    bool is_split =
        line_has(at, dialect->separator) || (dialect->separator == BLANKS && line_has(at, '\t'));
    return !dialect->marks_are_names || is_one_of(at[1], " #%") || !is_split;
}

static bool has_content(const Rows *rows) {
    for (int i = 0; i < rows->cells.count; i++)
        if (rows->cells.at[i].text.length > 0 || rows->dialect.separator == BLANKS)
            return true;
    return false;
}

/* The usual row of a large file, which is plain words with one separator between each two. */
static bool split_simple_row(Rows *rows) {
    char separator = rows->dialect.separator;
    const char *at = rows->at;
    if (*at == '#' || *at == '%')
        return false;
    for (rows->cells.count = 0;; at++) {
        const char *start = at;
        while ((unsigned char)*at > '#' && *at != separator)
            at++;
        if (at == start || *start == '(' || (*at != separator && *at != '\n'))
            return false;
        if (rows->cells.count < rows->wanted)
            PUSH(&rows->cells, (Cell){span_between(start, at), false});
        if (*at == '\n') {
            rows->at = at;
            return true;
        }
    }
}

bool rows_next(Rows *rows, Row *row) {
    const Dialect *dialect = &rows->dialect;
    *row = (Row){.comment = {"", 0}};
    for (bool found = false; !found;) {
        if (!*rows->at)
            return false;
        row->start = rows->at;
        const char *first = skip_padding(rows->at, BLANKS);
        if (split_simple_row(rows)) {
            found = true;
        } else if (is_comment(dialect, first)) {
            rows->at = line_end(first);
            row->comment = span_trimmed(span_between(first + 1, rows->at));
        } else {
            bool at_blanks = dialect->blanks_too && !line_has(first, dialect->separator) &&
                             !span_starts(span_between(row->start, first), "\t\t");
            split_row(rows, (char)(at_blanks ? BLANKS : dialect->separator));
            found = has_content(rows);
            row->after_gap |= !found;
        }
        rows->at += *rows->at == '\n';
        reader_spend(rows->reader, (size_t)(rows->at - row->start));
    }
    row->end = rows->at;
    row->cells = rows->cells.at;
    row->count = rows->cells.count;
    return true;
}

int filled_cells(const Row *row) {
    int count = 0;
    for (int i = 0; i < row->count; i++)
        count += row->cells[i].text.length > 0;
    return count;
}

Sample take_sample(Reader *reader, Dialect dialect, const char *start, int most_rows) {
    Rows rows = rows_ahead(reader, dialect, start, MAX_COLUMNS);
    Sample sample = {NEW(reader->scope, Row, most_rows), 0};
    while (sample.count < most_rows && rows_next(&rows, &sample.rows[sample.count])) {
        sample.count++;
        /* The row keeps its cells. */
        rows.cells.at = NULL;
        rows.cells.capacity = 0;
    }
    return sample;
}
