/*
 * Graphviz's DOT language. Graphviz's own parser keeps global state, cannot be stopped and has no
 * limit on what subgraphs multiply into; the tests compare this one with it.
 */
#include "io/formats/nested/dot_attributes.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

/* One pair of braces: a stretch of `mentions`, and the one before it with the same name. */
typedef struct Body {
    int first, end, previous;
} Body;

typedef struct Parser {
    Reader *reader;
    DotScanner scanner;
    Links links;
    DotAttributes edge_defaults;
    LabelList labels;
    bool directed, has_split_numeral, has_reversed;
    int depth, subgraph; /* the one being read, as a number in `subgraphs` */
    Names *subgraphs;
    IntList last_body; /* by subgraph */
    LIST_OF(Body) bodies;
    IntList mentions; /* the nodes named inside subgraphs */
    IntList operands; /* a stack of the nodes on each side of an arrow */
    Buffer key;
    int64_t implied;
} Parser;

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

static void push_node(Parser *parser, Span name) {
    if (parser->scanner.token.kind == DOT_WORD && parser->scanner.token.text.at == span_end(name) &&
        !parser->has_split_numeral) {
        parser->has_split_numeral = true;
        reader_warn_here(parser->reader,
                         "\"%.*s%.*s\" is two names, as in Graphviz: quote it if it "
                         "is one",
                         SHOWN(name), SHOWN(parser->scanner.token.text));
    }
    int count = parser->reader->graph->names.count, node = reader_node(parser->reader, name);
    if (node == count && parser->reader->options->labels == CHOICE_YES)
        PUSH(&parser->labels, (Label){node, span_copy(parser->reader->scope, name)});
    PUSH(&parser->operands, node);
    if (parser->depth > 1)
        PUSH(&parser->mentions, node);
    while (dot_accept(&parser->scanner, ':'))
        dot_take_id(&parser->scanner, "a port");
}

static void push_nodes(Parser *parser, Span first) {
    push_node(parser, first);
    while (dot_accept(&parser->scanner, ','))
        push_node(parser, dot_take_id(&parser->scanner, "a node"));
}

static void push_members(Parser *parser, int subgraph) {
    IntList *operands = &parser->operands;
    int first = operands->count, kept = first;
    for (int b = parser->last_body.at[subgraph]; b != NONE; b = parser->bodies.at[b].previous) {
        Body body = parser->bodies.at[b];
        count_implied_links(parser->reader, &parser->implied, body.end - body.first + 1);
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
    bool is_named = dot_accept(&parser->scanner, DOT_WORD) && is_dot_id(parser->scanner.token);
    parser->key.length = 0;
    buffer_add_number(&parser->key, is_named ? parser->subgraph + 1 : parser->subgraphs->count);
    buffer_add_byte(&parser->key, is_named ? ':' : '#');
    if (is_named)
        buffer_add(&parser->key, dot_take_id(&parser->scanner, "a name"));
    int subgraph = names_add(parser->reader->scope, parser->subgraphs, buffer_text(&parser->key));
    if (subgraph == parser->last_body.count)
        PUSH(&parser->last_body, NONE);
    return subgraph;
}

static bool at_subgraph(const Parser *parser) {
    return parser->scanner.token.kind == '{' || is_dot_keyword(parser->scanner.token, "subgraph");
}

static bool at_arrow(const Parser *parser) {
    return parser->scanner.token.kind == DOT_ARC || parser->scanner.token.kind == DOT_EDGE;
}

static void link_operands(Parser *parser, int tails, int heads) {
    const IntList *operands = &parser->operands;
    count_implied_links(parser->reader, &parser->implied,
                        (int64_t)(heads - tails) * (operands->count - heads));
    for (int t = tails; t < heads; t++)
        for (int h = heads; h < operands->count; h++)
            PUSH(&parser->links.waiting,
                 (Link){operands->at[t], operands->at[h], DIRECTION_UNSTATED, NONE});
}

static void read_defaults(Parser *parser) {
    bool is_for_edges = is_dot_keyword(parser->scanner.token, "edge");
    dot_advance(&parser->scanner);
    if (parser->scanner.token.kind != '[')
        dot_fail_expecting(&parser->scanner, "\"[\" after a keyword (quote it if it is a node)");
    if (is_for_edges)
        parser->edge_defaults.record = links_record(&parser->links, parser->edge_defaults.record);
    read_dot_attributes(&parser->scanner, &parser->links,
                        is_for_edges ? &parser->edge_defaults : &(DotAttributes){.record = NONE});
}

static void end_node_statement(Parser *parser, int first) {
    Reader *reader = parser->reader;
    DotAttributes attributes = {.record = NONE};
    read_dot_attributes(&parser->scanner, &parser->links, &attributes);
    for (int i = first; attributes.label.at && i < parser->operands.count; i++) {
        int node = parser->operands.at[i];
        Span text =
            dot_label_text(reader->scope, attributes.label, names_at(&reader->graph->names, node));
        count_implied_links(reader, &parser->implied, (int64_t)text.length);
        if (text.length > 0)
            PUSH(&parser->labels, (Label){node, text});
    }
}

static void end_edge_statement(Parser *parser, int first_link, const char *start) {
    DotAttributes attributes = parser->edge_defaults;
    parser->reader->at = start;
    attributes.record = links_record(&parser->links, attributes.record);
    read_dot_attributes(&parser->scanner, &parser->links, &attributes);
    parser->reader->at = start;
    if (attributes.arrows == ARROWS_BACK && !parser->has_reversed)
        reader_warn_here(parser->reader,
                         "an edge with dir=back is read as it is drawn, from its second node to "
                         "its first, though it may be there only for the layout");
    parser->has_reversed |= attributes.arrows == ARROWS_BACK;
    settle_dot_links(&parser->links, first_link, &attributes);
    parser->reader->at = parser->scanner.token.text.at;
}

// NOLINTBEGIN(misc-no-recursion): MAX_NESTING bounds the depth.
static void read_body(Parser *parser);

static int read_subgraph(Parser *parser) {
    int outer = parser->subgraph, subgraph = take_subgraph_name(parser);
    int first = parser->mentions.count;
    parser->subgraph = subgraph;
    /* Older files name a subgraph again without braces. */
    if (parser->scanner.token.kind == '{')
        read_body(parser);
    parser->subgraph = outer;
    PUSH(&parser->bodies, (Body){first, parser->mentions.count, parser->last_body.at[subgraph]});
    parser->last_body.at[subgraph] = parser->bodies.count - 1;
    return subgraph;
}

/* The operands from `tails` on are the left side of the first arrow, if there is one. */
static void read_chain(Parser *parser, int tails) {
    while (at_arrow(parser)) {
        if ((parser->scanner.token.kind == DOT_ARC) != parser->directed)
            dot_fail_expecting(&parser->scanner,
                               parser->directed ? "\"->\" in a digraph" : "\"--\" in a graph");
        dot_advance(&parser->scanner);
        int heads = parser->operands.count;
        if (at_subgraph(parser))
            push_members(parser, read_subgraph(parser));
        else
            push_nodes(parser, dot_take_id(&parser->scanner, "a node or a subgraph"));
        link_operands(parser, tails, heads);
        tails = heads;
    }
}

static void read_statement(Parser *parser) {
    int first = parser->operands.count, first_link = parser->links.waiting.count;
    const char *start = parser->reader->at;
    if (is_dot_keyword(parser->scanner.token, "graph node edge")) {
        read_defaults(parser);
        return;
    }
    if (at_subgraph(parser)) {
        int subgraph = read_subgraph(parser);
        if (at_arrow(parser))
            push_members(parser, subgraph);
    } else {
        Span name = dot_take_id(&parser->scanner, "a statement or \"}\"");
        if (dot_accept(&parser->scanner, '=')) {
            dot_take_id(&parser->scanner, "a value");
            return;
        }
        push_nodes(parser, name);
    }
    if (at_arrow(parser)) {
        read_chain(parser, first);
        end_edge_statement(parser, first_link, start);
    } else {
        end_node_statement(parser, first);
    }
    parser->operands.count = first;
}

static void read_body(Parser *parser) {
    reader_check_depth(parser->reader, ++parser->depth);
    if (!dot_accept(&parser->scanner, '{'))
        dot_fail_expecting(&parser->scanner, "\"{\"");
    DotAttributes outer = parser->edge_defaults;
    while (!dot_accept(&parser->scanner, '}'))
        if (!dot_accept(&parser->scanner, ';'))
            read_statement(parser);
    parser->edge_defaults = outer;
    parser->depth--;
}
// NOLINTEND(misc-no-recursion)

static void read_graph(Parser *parser) {
    if (is_dot_keyword(parser->scanner.token, "strict"))
        dot_advance(&parser->scanner);
    if (!is_dot_keyword(parser->scanner.token, "graph digraph"))
        dot_fail_expecting(&parser->scanner, "\"graph\" or \"digraph\"");
    reader_next_graph(parser->reader);
    parser->directed = is_dot_keyword(parser->scanner.token, "digraph");
    parser->edge_defaults.arrows = parser->directed ? ARROWS_FORWARD : ARROWS_BOTH_OR_NONE;
    dot_advance(&parser->scanner);
    if (is_dot_id(parser->scanner.token))
        dot_take_id(&parser->scanner, "a name");
    names_free(parser->subgraphs);
    parser->last_body.count = parser->bodies.count = parser->mentions.count = parser->labels.count =
        0;
    read_body(parser);
    links_finish(&parser->links);
    if (parser->reader->graph->arc_count == 0)
        reader_state_direction(parser->reader, parser->directed);
    apply_labels(parser->reader, &parser->labels);
    dot_accept(&parser->scanner, ';');
}

static void warn_of_no_break_spaces(Reader *reader) {
    Names *names = &reader->result->names;
    reader->graph = reader->result;
    for (int v = 0; v < names->count; v++)
        if (strncmp(names_at(names, v).at, NO_BREAK_SPACE, 2) == 0) {
            reader_warn(reader,
                        "the name \"%.80s\" starts with a no-break space, which is no space in DOT",
                        names_at(names, v).at);
            return;
        }
}

void read_dot(Reader *reader) {
    Scope *scope = reader->scope;
    Parser parser = {.reader = reader,
                     .scanner = {reader, .name.scope = scope},
                     .links = links_begin(reader, "weight"),
                     .labels.scope = scope,
                     .subgraph = NONE,
                     .subgraphs = names_new(scope),
                     .last_body.scope = scope,
                     .bodies.scope = scope,
                     .mentions.scope = scope,
                     .operands.scope = scope,
                     .key.scope = scope};
    dot_advance(&parser.scanner);
    do
        read_graph(&parser);
    while (parser.scanner.token.kind != DOT_END);
    warn_of_no_break_spaces(reader);
}
