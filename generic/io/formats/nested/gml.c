/*
 * GML: keys with values, of which a list in brackets is one. igraph's reader hands over labels only
 * through the process-wide attribute table, and keeps the whole file as a tree.
 */
#include "io/formats/escapes.h"
#include "io/formats/links.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

enum { PAIRS_TO_RECOGNIZE = 30 };

typedef enum Kind { END, WORD, STRING, UNCLOSED, OPEN, CLOSE } Kind;

typedef struct Token {
    Kind kind;
    Span text;
    bool escaped;
} Token;

typedef struct Document {
    Reader *reader;
    Declarations nodes;
    LabelList labels;
    Links links;
    IntList groups;
    bool has_skipped;
} Document;

static Token take_token(Span *rest) {
    const char *at = rest->at, *end = span_end(*rest);
    while (is_space(*at) || *at == '#')
        at += *at == '#' ? strcspn(at, "\n") : 1;
    Token token = {*at == '['   ? OPEN
                   : *at == ']' ? CLOSE
                   : *at        ? WORD
                                : END,
                   {at, *at != 0},
                   false};
    if (*at == '"') {
        const char *close = find_closing_quote(span_between(at + 1, end), &token.escaped);
        token.kind = close ? STRING : UNCLOSED;
        token.text = span_between(at + 1, close ? close : end);
    } else if (token.kind == WORD) {
        token.text.length = strcspn(at, " \t\n\f\v[]\"");
    }
    *rest = span_between(span_end(token.text) + (token.kind == STRING), end);
    return token;
}

static bool is_key(Token token) {
    return token.kind == WORD && is_letter(token.text.at[0]) && !span_has_any(token.text, ",;|");
}

bool recognize_gml(Span text) {
    for (int i = 0; i < PAIRS_TO_RECOGNIZE; i++) {
        Token key = take_token(&text);
        if (key.kind == CLOSE)
            continue;
        if (!is_key(key))
            return false;
        if (take_token(&text).kind == OPEN && span_is(key.text, "graph"))
            return true;
    }
    return false;
}

static Token next_token(Reader *reader) {
    Token token = take_token(&reader->rest);
    reader->at = token.text.at;
    reader_spend(reader, token.text.length + 1);
    if (token.kind == UNCLOSED)
        reader_fail(reader, "the quote is not closed: is the file cut short?");
    return token;
}

static _Noreturn void fail_unclosed(Reader *reader, const char *open) {
    reader_fail(reader, "the file is cut short: the bracket from line %ld is not closed",
                line_number(reader->text.at, open));
}

/* The next key and value of the list that began at `open`, which is NULL at the top. */
static bool next_pair(Reader *reader, const char *open, Span *key, Token *value) {
    Token token = next_token(reader);
    if (token.kind == (open ? CLOSE : END))
        return false;
    if (token.kind == END)
        fail_unclosed(reader, open);
    if (token.kind != WORD)
        reader_fail(reader, "expected a key, but found \"%.*s\"", SHOWN(token.text));
    *key = token.text;
    *value = next_token(reader);
    if (value->kind == END && open)
        fail_unclosed(reader, open);
    if (value->kind == END || value->kind == CLOSE)
        reader_fail(reader, "the key \"%.*s\" has no value", SHOWN(*key));
    return true;
}

/* `depth` lists are open around the value. */
static void skip_value(Reader *reader, Token value, int depth) {
    for (int open = value.kind == OPEN; open > 0;) {
        Kind kind = next_token(reader).kind;
        if (kind == END)
            fail_unclosed(reader, value.text.at);
        open += (kind == OPEN) - (kind == CLOSE);
        reader_check_depth(reader, depth + open);
    }
}

/* As ids, +1, 01, 1.0 and 1 are the same. */
static Span plain_integer(Scope *scope, Span word) {
    Span digits = span_after(word, is_one_of(word.at[0], "+-"));
    if (digits.length > 2 && span_is(span_after(digits, digits.length - 2), ".0"))
        digits.length -= 2;
    if (parse_count(digits) == NONE)
        return word;
    while (digits.length > 1 && digits.at[0] == '0')
        digits = span_after(digits, 1);
    if (word.at[0] != '-' || digits.at[0] == '0')
        return digits;
    if (digits.length + 1 == word.length)
        return word;
    Buffer negative = {.scope = scope};
    buffer_add_byte(&negative, '-');
    buffer_add(&negative, digits);
    return buffer_text(&negative);
}

/*
 * Finds the values of up to three keys in a node or an edge; a missing one has `at` NULL. Keys have
 * case, but one in another case serves if the right one is not there. Others go to `record`, unless
 * that is NONE.
 */
static void read_fields(Document *document, const char *open, const char *const keys[3],
                        Span *fields, int record) {
    Reader *reader = document->reader;
    bool is_exact[3] = {false};
    Span key;
    for (Token value; next_pair(reader, open, &key, &value); skip_value(reader, value, 2)) {
        int i = 0;
        while (i < 3 && !(keys[i] && span_is(key, keys[i])))
            i++;
        if (value.kind == OPEN)
            continue;
        if (i == 3 && record != NONE)
            links_set(&document->links, record, key, value.text);
        if (i == 3 || is_exact[i])
            continue;
        is_exact[i] = span_equals(key, span_of(keys[i]));
        if (is_exact[i] || !fields[i].at)
            fields[i] = value.kind == WORD && strcmp(keys[i], "label") != 0
                            ? plain_integer(reader->scope, value.text)
                            : unescape(reader->scope, value.text, true, value.escaped);
    }
    reader->at = open;
}

static bool is_true(Span value) {
    return is_number(value) ? !is_zero(value) : !span_in(value, "false no");
}

static void read_node(Document *document, const char *open) {
    Span fields[3] = {0};
    read_fields(document, open, (const char *const[3]){"id", "label", "isGroup"}, fields, NONE);
    if (!fields[0].at && !fields[1].at)
        reader_fail(document->reader, "the node has no id");
    int node = declare_node(&document->nodes, fields[0].at ? fields[0] : fields[1]);
    if (fields[1].at)
        PUSH(&document->labels, (Label){node, fields[1]});
    if (fields[2].at && is_true(fields[2]))
        PUSH(&document->groups, node);
}

static void read_edge(Document *document, const char *open) {
    Span fields[3] = {0};
    int record = links_record(&document->links, DEFAULT_RECORD);
    read_fields(document, open, (const char *const[3]){"source", "target", "directed"}, fields,
                record);
    if (!fields[0].at || !fields[1].at)
        reader_fail(document->reader, "the edge needs a source and a target");
    int from = mention_node(&document->nodes, fields[0]),
        to = mention_node(&document->nodes, fields[1]);
    Direction direction = fields[2].at ? direction_if(is_true(fields[2])) : DIRECTION_UNSTATED;
    PUSH(&document->links.waiting, (Link){from, to, direction, record});
}

/* A list that opens as a node or an edge does is likelier misspelt than an attribute. */
static void skip_attribute(Document *document, Span key, Token value) {
    Span rest = document->reader->rest;
    if (value.kind == OPEN && !document->has_skipped &&
        span_in(take_token(&rest).text, "id source target")) {
        reader_warn_here(document->reader,
                         "\"%.*s\" is neither node nor edge, so such lists are left out",
                         SHOWN(key));
        document->has_skipped = true;
    }
    skip_value(document->reader, value, 1);
}

static void read_graph(Document *document, const char *open) {
    Reader *reader = document->reader;
    reader_next_graph(reader);
    document->nodes.declared.count = document->labels.count = document->groups.count = 0;
    bool directed = false, is_exact = false;
    Span key;
    for (Token value; next_pair(reader, open, &key, &value);) {
        if (value.kind == OPEN && span_is(key, "node"))
            read_node(document, value.text.at);
        else if (value.kind == OPEN && span_is(key, "edge"))
            read_edge(document, value.text.at);
        else
            skip_attribute(document, key, value);
        if (value.kind != OPEN && span_is(key, "directed") && !is_exact) {
            directed = is_true(value.text);
            is_exact = span_equals(key, span_of("directed"));
        }
    }
    if (document->links.waiting.count == 0)
        reader_state_direction(reader, directed);
    for (int i = 0; i < document->links.waiting.count; i++)
        if (document->links.waiting.at[i].direction == DIRECTION_UNSTATED)
            document->links.waiting.at[i].direction = direction_if(directed);
    links_finish(&document->links);
    declarations_finish(&document->nodes);
    drop_groups(reader, &document->groups, &document->labels);
    apply_labels(reader, &document->labels);
}

void read_gml(Reader *reader) {
    Document document = {reader,
                         declarations_begin(reader),
                         {.scope = reader->scope},
                         links_begin(reader, NULL),
                         .groups.scope = reader->scope};
    Span key;
    for (Token value; next_pair(reader, NULL, &key, &value);) {
        if (value.kind == OPEN && span_is(key, "graph"))
            read_graph(&document, value.text.at);
        else if (value.kind == OPEN && span_in(key, "node edge"))
            reader_fail(reader, "this %.*s lies outside the graph's brackets", SHOWN(key));
        else
            skip_value(reader, value, 0);
    }
    if (reader->graph_count == 0)
        reader_fail(reader, "there is no graph: a GML file has a list \"graph [ ... ]\"");
}
