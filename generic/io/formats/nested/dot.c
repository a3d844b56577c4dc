/*
 * Graphviz's DOT language. Graphviz's own parser keeps global state, cannot be stopped and has no
 * limit on what subgraphs multiply into; the tests compare this one with it.
 */
#include "io/formats/nested/dot_tokens.h"
#include "io/formats/parsers.h"
#include "io/text/reader.h"

/* One pair of braces: a stretch of `mentions`, and the one before it with the same name. */
typedef struct Body {
    int first, end, previous;
} Body;

typedef struct Parser {
    Reader *reader;
    DotToken token;
    bool directed, has_split_numeral;
    int depth, subgraph; /* the one being read, as a number in `subgraphs` */
    Names *subgraphs;
    IntList last_body; /* by subgraph */
    LIST_OF(Body) bodies;
    IntList mentions; /* the nodes named inside subgraphs */
    IntList operands; /* a stack of the nodes on each side of an arrow */
    Buffer name, key;
    int64_t implied;
} Parser;

static bool is_id(DotToken token) {
    return token.kind == DOT_QUOTED || token.kind == DOT_HTML ||
           (token.kind == DOT_WORD &&
            !is_dot_keyword(token, "node edge graph digraph subgraph strict"));
}

bool recognize_dot(Span text) {
    DotToken token = take_dot_token(&text);
    if (is_dot_keyword(token, "strict"))
        token = take_dot_token(&text);
    if (!is_dot_keyword(token, "graph digraph"))
        return false;
    /* The name may be faulty: that is for the parser to say. */
    Span line = {text.at, strcspn(text.at, "\n")};
    token = take_dot_token(&text);
    return span_has_any(line, "{") || token.kind == '{' || take_dot_token(&text).kind == '{';
}

static void advance(Parser *parser) {
    Reader *reader = parser->reader;
    DotToken token = parser->token = take_dot_token(&reader->rest);
    reader->at = token.text.at;
    reader_spend(reader, token.text.length + 1);
    if (token.kind == DOT_UNCLOSED)
        reader_fail(reader, "a quote, \"<\" or comment is not closed: is the file cut short?");
}

static bool accept(Parser *parser, int kind) {
    bool found = parser->token.kind == kind;
    if (found)
        advance(parser);
    return found;
}

static _Noreturn void fail_expecting(Parser *parser, const char *what) {
    if (parser->token.kind == DOT_END)
        reader_fail(parser->reader, "the file is cut short: expected %s", what);
    reader_fail(parser->reader, "expected %s, but found \"%.*s\"", what, SHOWN(parser->token.text));
}

/* Only \" and a backslash before a line end mean anything; others stay, as in Graphviz. */
static void add_unquoted(Buffer *name, Span text) {
    for (const char *at = text.at; at < span_end(text); at++) {
        bool is_escape = *at == '\\';
        at += is_escape;
        if (is_escape && !is_one_of(*at, "\"\n"))
            buffer_add_byte(name, '\\');
        if (!is_escape || *at != '\n')
            buffer_add_byte(name, *at);
    }
}

/* Valid until the next one. */
static Span take_id(Parser *parser, const char *what) {
    DotToken token = parser->token;
    if (!is_id(token))
        fail_expecting(parser, what);
    advance(parser);
    if (token.kind == DOT_WORD)
        return token.text;
    parser->name.length = 0;
    for (;; advance(parser)) {
        (token.kind == DOT_QUOTED ? add_unquoted : buffer_add)(&parser->name, token.text);
        if (!accept(parser, '+'))
            return buffer_text(&parser->name);
        if (parser->token.kind != DOT_QUOTED && parser->token.kind != DOT_HTML)
            fail_expecting(parser, "a quoted string after \"+\"");
        token = parser->token;
    }
}

static void skip_attributes(Parser *parser) {
    while (accept(parser, '['))
        while (!accept(parser, ']')) {
            take_id(parser, "an attribute or \"]\"");
            if (accept(parser, '='))
                take_id(parser, "a value");
            if (!accept(parser, ','))
                accept(parser, ';');
        }
}

static void push_node(Parser *parser, Span name) {
    if (parser->token.kind == DOT_WORD && parser->token.text.at == span_end(name) &&
        !parser->has_split_numeral) {
        parser->has_split_numeral = true;
        reader_warn_here(parser->reader,
                         "\"%.*s%.*s\" is two names, as in Graphviz: quote it if it "
                         "is one",
                         SHOWN(name), SHOWN(parser->token.text));
    }
    int node = reader_node(parser->reader, name);
    PUSH(&parser->operands, node);
    if (parser->depth > 1)
        PUSH(&parser->mentions, node);
    while (accept(parser, ':'))
        take_id(parser, "a port");
}

static void push_nodes(Parser *parser, Span first) {
    push_node(parser, first);
    while (accept(parser, ','))
        push_node(parser, take_id(parser, "a node"));
}

static void count_implied(Parser *parser, int64_t count) {
    Reader *reader = parser->reader;
    parser->implied += count;
    if (parser->implied - (int64_t)reader->text.length > MAX_IMPLIED_ARCS)
        reader_refuse(reader, STATUS_LIMIT,
                      "subgraphs multiply into more than the limit of %d arcs", MAX_IMPLIED_ARCS);
    reader_spend(reader, (size_t)count);
}

static void push_members(Parser *parser, int subgraph) {
    IntList *operands = &parser->operands;
    int first = operands->count, kept = first;
    for (int b = parser->last_body.at[subgraph]; b != NONE; b = parser->bodies.at[b].previous) {
        Body body = parser->bodies.at[b];
        count_implied(parser, body.end - body.first + 1);
        for (int i = body.first; i < body.end; i++)
            PUSH(operands, parser->mentions.at[i]);
    }
    if (operands->count > first)
        ints_sort(operands->at + first, operands->count - first);
    for (int i = first; i < operands->count; i++)
        if (kept == first || operands->at[i] != operands->at[kept - 1])
            operands->at[kept++] = operands->at[i];
    operands->count = kept;
}

/* A name means the same subgraph again only inside the same parent. */
static int take_subgraph_name(Parser *parser) {
    bool is_named = accept(parser, DOT_WORD) && is_id(parser->token);
    parser->key.length = 0;
    buffer_add_number(&parser->key, is_named ? parser->subgraph + 1 : parser->subgraphs->count);
    buffer_add_byte(&parser->key, is_named ? ':' : '#');
    if (is_named)
        buffer_add(&parser->key, take_id(parser, "a name"));
    int subgraph = names_add(parser->reader->scope, parser->subgraphs, buffer_text(&parser->key));
    if (subgraph == parser->last_body.count)
        PUSH(&parser->last_body, NONE);
    return subgraph;
}

static bool at_subgraph(const Parser *parser) {
    return parser->token.kind == '{' || is_dot_keyword(parser->token, "subgraph");
}

static bool at_arrow(const Parser *parser) {
    return parser->token.kind == DOT_ARC || parser->token.kind == DOT_EDGE;
}

static void link_operands(Parser *parser, int tails, int heads) {
    const IntList *operands = &parser->operands;
    count_implied(parser, (int64_t)(heads - tails) * (operands->count - heads));
    for (int t = tails; t < heads; t++)
        for (int h = heads; h < operands->count; h++)
            reader_link(parser->reader, operands->at[t], operands->at[h], parser->directed);
}

// NOLINTBEGIN(misc-no-recursion): MAX_NESTING bounds the depth.
static void read_body(Parser *parser);

static int read_subgraph(Parser *parser) {
    int outer = parser->subgraph, subgraph = take_subgraph_name(parser);
    int first = parser->mentions.count;
    parser->subgraph = subgraph;
    /* Older files name a subgraph again without braces. */
    if (parser->token.kind == '{')
        read_body(parser);
    parser->subgraph = outer;
    PUSH(&parser->bodies, (Body){first, parser->mentions.count, parser->last_body.at[subgraph]});
    parser->last_body.at[subgraph] = parser->bodies.count - 1;
    return subgraph;
}

/* The operands from `tails` on are the left side of the first arrow, if there is one. */
static void read_chain(Parser *parser, int tails) {
    while (at_arrow(parser)) {
        if ((parser->token.kind == DOT_ARC) != parser->directed)
            fail_expecting(parser, parser->directed ? "\"->\" in a digraph" : "\"--\" in a graph");
        advance(parser);
        int heads = parser->operands.count;
        if (at_subgraph(parser))
            push_members(parser, read_subgraph(parser));
        else
            push_nodes(parser, take_id(parser, "a node or a subgraph"));
        link_operands(parser, tails, heads);
        tails = heads;
    }
}

static void read_statement(Parser *parser) {
    int first = parser->operands.count;
    if (is_dot_keyword(parser->token, "graph node edge")) {
        advance(parser);
        if (parser->token.kind != '[')
            fail_expecting(parser, "\"[\" after a keyword (quote it if it is a node)");
    } else if (at_subgraph(parser)) {
        int subgraph = read_subgraph(parser);
        if (at_arrow(parser))
            push_members(parser, subgraph);
    } else {
        Span name = take_id(parser, "a statement or \"}\"");
        if (accept(parser, '=')) {
            take_id(parser, "a value");
            return;
        }
        push_nodes(parser, name);
    }
    read_chain(parser, first);
    parser->operands.count = first;
    skip_attributes(parser);
}

static void read_body(Parser *parser) {
    reader_check_depth(parser->reader, ++parser->depth);
    if (!accept(parser, '{'))
        fail_expecting(parser, "\"{\"");
    while (!accept(parser, '}'))
        if (!accept(parser, ';'))
            read_statement(parser);
    parser->depth--;
}
// NOLINTEND(misc-no-recursion)

static void read_graph(Parser *parser) {
    if (is_dot_keyword(parser->token, "strict"))
        advance(parser);
    if (!is_dot_keyword(parser->token, "graph digraph"))
        fail_expecting(parser, "\"graph\" or \"digraph\"");
    reader_next_graph(parser->reader);
    parser->directed = is_dot_keyword(parser->token, "digraph");
    reader_state_direction(parser->reader, parser->directed);
    advance(parser);
    if (is_id(parser->token))
        take_id(parser, "a name");
    names_free(parser->subgraphs);
    parser->last_body.count = parser->bodies.count = parser->mentions.count = 0;
    read_body(parser);
    accept(parser, ';');
}

void read_dot(Reader *reader) {
    Scope *scope = reader->scope;
    Parser parser = {.reader = reader,
                     .subgraph = NONE,
                     .subgraphs = names_new(scope),
                     .last_body.scope = scope,
                     .bodies.scope = scope,
                     .mentions.scope = scope,
                     .operands.scope = scope,
                     .name.scope = scope,
                     .key.scope = scope};
    advance(&parser);
    do
        read_graph(&parser);
    while (parser.token.kind != DOT_END);
}
