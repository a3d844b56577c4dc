#include "io/queries.h"

#include <limits.h>

#include "io/table/guess/guess.h"
#include "io/text/decode.h"
#include "io/text/twins.h"

enum { TOP_SETS = 3, FEWEST_SETS_WITH_HEADING = 4 };

typedef struct Queries {
    Reader *reader;
    char separator; /* of most lines */
    bool is_separator_given;
    Names *phrases; /* names with spaces, which a line without a separator may be one of */
    Buffer line;
    Rows rows;
    IntList starts, items;
    bool has_warned;
} Queries;

/* The first of `signs` outside double quotes, or NULL. */
static const char *find_unquoted(Span line, const char *signs) {
    bool is_quoted = false;
    for (const char *at = line.at; at < span_end(line); at++) {
        is_quoted ^= *at == '"';
        if (!is_quoted && is_one_of(*at, signs))
            return at;
    }
    return NULL;
}

/* What stands between a pair of the marks, or the text itself if it is not one such pair. */
static Span without_pair(Span text, const char *openers, const char *closers) {
    if (text.length < 2 || !is_one_of(text.at[0], openers))
        return text;
    char closer = closers[strchr(openers, text.at[0]) - openers];
    Span inside = {text.at + 1, text.length - 2};
    int depth = 0;
    for (size_t i = 0; i < inside.length && depth >= 0; i++)
        depth += inside.at[i] == closer ? -1 : inside.at[i] == text.at[0];
    return depth == 0 && span_end(text)[-1] == closer ? span_trimmed(inside) : text;
}

/* Without a bullet, a remark, and the brackets of "(a, b)," or "{a b};". */
static Span bare_set(Span line) {
    const char *remark = find_unquoted(line, "#");
    if (remark && (remark == line.at || (is_blank(remark[-1]) && is_space(remark[1]))))
        line = span_between(line.at, remark);
    if (span_starts(line, "--"))
        return span_of("");
    line = span_trimmed(span_after(line, span_starts(line, "- ") || span_starts(line, "* ")));
    while (line.length > 0 && is_one_of(span_end(line)[-1], ",; \t"))
        line.length--;
    return without_pair(line, "([{", ")]}");
}

static char separator_of(const Queries *queries, Span set, Span line) {
    const char usual[] = {queries->separator, 0};
    if (queries->is_separator_given || (usual[0] != BLANKS && find_unquoted(line, usual)))
        return usual[0];
    for (const char *sign = ",\t;"; *sign; sign++)
        if (find_unquoted(set, (const char[]){*sign, 0}))
            return *sign;
    return names_find(queries->reader->scope, queries->phrases, set) != NONE ? ',' : BLANKS;
}

/* The names are the cells from 1 on: an empty cell before them keeps "%" from being a comment. */
static Row split_set(Queries *queries, Span set, Span line) {
    Rows *rows = &queries->rows;
    rows->dialect.separator = separator_of(queries, set, line);
    queries->line.length = 0;
    buffer_add_text(&queries->line, "\"\"");
    buffer_add_byte(&queries->line, rows->dialect.separator);
    bool is_quoted = false;
    for (const char *at = set.at; at < span_end(set); at++) {
        is_quoted ^= *at == '"';
        bool is_no_break = !is_quoted && strncmp(at, NO_BREAK_SPACE, 2) == 0;
        buffer_add_byte(&queries->line, (char)(is_no_break ? ' ' : *at));
        at += is_no_break;
    }
    rows->at = buffer_text(&queries->line).at;
    Row row;
    return rows_next(rows, &row) ? row : (Row){0};
}

static bool is_sql(Span set) {
    Span first = take_word(&set), second = take_word(&set);
    return span_in(first, "select where explain")
               ? second.length > 0
               : span_in(first, "insert delete create alter order group") &&
                     span_in(second, "into from table index unique by");
}

static bool has_sql_word(Span set) {
    for (Span word = take_word(&set); word.length > 0;)
        if (span_in(word = take_word(&set), "and or not between like ilike in is set asc desc"))
            return true;
    return false;
}

static bool is_expression(Span name) {
    int depth = 0;
    for (size_t i = 0; i < name.length; i++)
        depth += is_one_of(name.at[i], "([{") - is_one_of(name.at[i], ")]}");
    return depth != 0 || is_one_of(name.at[0], "([{") || span_has_any(name, "<>=*");
}

static void read_set(Queries *queries, Span set, Span line) {
    Reader *reader = queries->reader;
    if (is_sql(set))
        reader_fail(reader, "this looks like SQL: write only the names of the columns that each "
                            "query compares, one query on each line");
    Row row = split_set(queries, set, line);
    for (int i = 1; i < row.count; i++) {
        Cell cell = row.cells[i];
        Span name = cell.quoted ? cell.text : without_pair(cell.text, "'`[", "'`]");
        if (name.length == 0 && !cell.quoted)
            continue;
        if (!cell.quoted && name.length == cell.text.length && is_expression(name))
            reader_fail(reader,
                        "\"%.*s\" looks like a comparison or an expression: write the column's "
                        "name alone, in double quotes if it has such signs",
                        SHOWN(name));
        PUSH(&queries->items, reader_node(reader, name));
    }
    if (!queries->has_warned && !span_has_any(set, "\"") && has_sql_word(set)) {
        reader_warn_here(reader, "\"%.*s\" has words of SQL, but is read as names of columns",
                         SHOWN(set));
        queries->has_warned = true;
    }
    if (row.count > 0)
        PUSH(&queries->starts, queries->items.count);
}

static void note_phrases(Queries *queries, Span set, Span line) {
    if (!span_has_any(set, " "))
        return;
    Row row = split_set(queries, set, line);
    for (int i = 1; i < row.count; i++)
        if (span_has_any(row.cells[i].text, " "))
            names_add(queries->reader->scope, queries->phrases, row.cells[i].text);
}

static void for_each_set(Queries *queries, const char *start,
                         void (*visit)(Queries *queries, Span set, Span line)) {
    Reader *reader = queries->reader;
    Span rest = span_between(start, span_end(reader->text));
    reader->line = line_number(reader->text.at, start);
    for (Span line; take_line(&rest, &line); reader->line++) {
        Span set = bare_set(line);
        reader_spend(reader, line.length);
        if (set.length > 0)
            visit(queries, set, line);
    }
}

/* Why a name may be meant as no column, or NULL. */
static const char *oddity_of(Reader *reader, Span name, bool is_quoted) {
    Names *columns = &reader->graph->names;
    const char *bracket = memchr(name.at, '(', name.length),
               *dot = memrchr(name.at, '.', name.length);
    Span first = {name.at, strcspn(name.at, ",;")};
    if (is_number(name))
        return "a number";
    if (bracket && bracket > name.at && bracket[-1] != ' ')
        return "an expression";
    if (dot && names_find(reader->scope, columns, span_between(dot + 1, span_end(name))) != NONE)
        return "another column with its table's name";
    if (first.length < name.length && names_find(reader->scope, columns, first) != NONE &&
        is_quoted)
        return "a whole set in quotes";
    return NULL;
}

static void doubt_columns(Reader *reader) {
    /* SQL ignores letter case unless names are quoted, as our statements quote them. */
    warn_of_twins(reader, "columns", 1);
    bool has_quotes = span_has_any(reader->text, "\"");
    for (int i = 0; i < reader->graph->names.count; i++) {
        Span name = names_at(&reader->graph->names, i);
        const char *oddity = oddity_of(reader, name, has_quotes);
        reader_spend(reader, name.length);
        if (oddity) {
            reader_warn(reader, "\"%.*s\" is read as the name of one column, but looks like %s",
                        SHOWN(name), oddity);
            return;
        }
    }
}

static bool is_worded(Span name) {
    return name.at[0] != to_lower(name.at[0]) || span_has_any(name, " ");
}

/* A heading stands near the top, never recurs, and is worded or set apart unlike the columns. */
static void doubt_heading(const Queries *queries, const char *start) {
    Reader *reader = queries->reader;
    const Names *columns = &reader->graph->names;
    Span rest = span_between(start, span_end(reader->text)), line;
    if (queries->starts.count < FEWEST_SETS_WITH_HEADING)
        return;
    int *uses = NEW_ZEROED(reader->scope, int, columns->count);
    bool are_columns_worded = false, is_apart = take_content_line(&rest, "#", &line) &&
                                                take_line(&rest, &line) &&
                                                bare_set(line).length == 0;
    for (int i = 0; i < queries->items.count; i++)
        if (++uses[queries->items.at[i]] > 1)
            are_columns_worded |= is_worded(names_at(columns, queries->items.at[i]));
    for (int i = 0; i < queries->starts.at[1]; i++)
        is_apart &= uses[queries->items.at[i]] == 1;
    for (int i = 0; i < queries->starts.at[TOP_SETS]; i++) {
        Span name = names_at(columns, queries->items.at[i]);
        if (uses[queries->items.at[i]] == 1 &&
            (is_apart ||
             (is_worded(name) && !are_columns_worded && columns->count < queries->items.count) ||
             heading_in(name, "columns cols fields query queries column1 col1 remarks values"))) {
            reader_warn(reader,
                        "\"%.*s\" is read as a column: if it is a heading, put # before its line, "
                        "and delete any remarks below it",
                        SHOWN(name));
            return;
        }
    }
}

ColumnSets read_column_sets(Scope *scope, Buffer *bytes, const ReadOptions *options) {
    /* The nodes of this graph are the columns. */
    Graph *graph = graph_new(scope);
    Reader reader = {.scope = scope, .options = options, .graph = graph, .result = graph};
    decode_text(&reader, bytes);
    const char *start;
    Dialect dialect = find_dialect(&reader, options->separator, &start, false);
    Queries queries = {.reader = &reader,
                       .separator = dialect.separator,
                       .is_separator_given = options->separator || start != reader.text.at,
                       .phrases = names_new(scope),
                       .line = {.scope = scope},
                       .rows = rows_from(&reader, (Dialect){0}, NULL, INT_MAX),
                       .starts = {.scope = scope},
                       .items = {.scope = scope}};
    PUSH(&queries.starts, 0);
    for_each_set(&queries, start, note_phrases);
    for_each_set(&queries, start, read_set);
    doubt_heading(&queries, start);
    doubt_columns(&reader);
    return (ColumnSets){{queries.starts.at, queries.items.at},
                        queries.starts.count - 1,
                        &graph->names,
                        &graph->origin.warnings};
}
