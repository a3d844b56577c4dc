/* GraphML, through libxml2's SAX parser. igraph's reader leaves out nested graphs. */
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <pthread.h>

#include "io/formats/escapes.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

enum { CHUNK = 1 << 16, ATTRIBUTE_FIELDS = 5 };

typedef enum Element { OUTSIDE, ROOT, GRAPH, ITEM, IGNORED } Element;

typedef struct Document {
    Reader *reader;
    xmlParserCtxtPtr parser;
    Declarations nodes;
    int depth;
    struct {
        Element element;
        Direction direction;
    } open[MAX_NESTING + 1];
    bool has_skipped;
    /* What libxml2 has just reported. */
    Span name;
    const xmlChar **attributes;
    int attribute_count;
    const xmlError *error;
    Failure failure;
} Document;

bool recognize_graphml(Span text) {
    static const char *const openings[] = {"<?xml",   "<!--",  "<!DOCTYPE", "<graphml",
                                           "<graph ", "<gexf", "<html",     "<svg"};
    text = span_trimmed(text);
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (span_starts(text, openings[i]))
            return true;
    /* Any other root, such as <g:graphml>, shows by its namespace. */
    Span tag = take_word(&text);
    return span_starts(tag, "<") && !span_has_any(tag, ">") &&
           span_starts(take_word(&text), "xmlns");
}

/* `at` is NULL if the element has none of that name. */
static Span attribute(const Document *document, const char *name) {
    for (int i = 0; i < document->attribute_count; i++) {
        const char *const *fields =
            (const char *const *)document->attributes + (size_t)i * ATTRIBUTE_FIELDS;
        /* libxml2 leaves each ampersand as "&#38;". */
        if (!fields[1] && strcmp(fields[0], name) == 0)
            return unescape(document->reader->scope, span_between(fields[3], fields[4]), false,
                            false);
    }
    return (Span){0};
}

static Span required(const Document *document, const char *name) {
    Span value = attribute(document, name);
    if (!value.at)
        reader_fail(document->reader, "the %.*s has no %s", SHOWN(document->name), name);
    return value;
}

static Direction stated_direction(const Document *document, const char *name) {
    Span value = attribute(document, name);
    if (!value.at)
        return document->open[document->depth - 1].direction;
    value = span_trimmed(value);
    if (!span_in(value, "directed true 1 undirected false 0"))
        reader_fail(document->reader, "%s=\"%.*s\" names no direction", name, SHOWN(value));
    return span_in(value, "directed true 1") ? DIRECTION_ARC : DIRECTION_EDGE;
}

static void read_edge(Document *document) {
    Reader *reader = document->reader;
    int from = mention_node(&document->nodes, required(document, "source"));
    int to = mention_node(&document->nodes, required(document, "target"));
    Direction direction = stated_direction(document, "directed");
    if (direction == DIRECTION_UNSTATED && !reader->options->undirected)
        graph_push_arc(reader->scope, reader->graph, from, to);
    else
        reader_link(reader, from, to, direction == DIRECTION_ARC);
}

static Element read_item(Document *document) {
    if (span_is(document->name, "node")) {
        declare_node(&document->nodes, required(document, "id"));
        return ITEM;
    }
    if (span_is(document->name, "edge")) {
        read_edge(document);
        return ITEM;
    }
    if (span_in(document->name, "hyperedge locator") && !document->has_skipped) {
        reader_warn_here(document->reader, "each <%.*s> is left out", SHOWN(document->name));
        document->has_skipped = true;
    }
    return IGNORED;
}

static Element read_element(Document *document, Element parent) {
    Reader *reader = document->reader;
    if (parent == OUTSIDE && !span_is(document->name, "graphml"))
        reader_fail(reader, "this is XML with the root <%.*s>, not GraphML", SHOWN(document->name));
    if (parent == OUTSIDE)
        return ROOT;
    if (parent == GRAPH && !span_is(document->name, "graph"))
        return read_item(document);
    if (parent != IGNORED && span_in(document->name, "node edge"))
        reader_fail(reader, "the %.*s is not directly inside a <graph>", SHOWN(document->name));
    if (parent == IGNORED || !span_is(document->name, "graph"))
        return IGNORED;
    if (parent == ROOT) {
        declarations_finish(&document->nodes);
        reader_next_graph(reader);
        document->nodes.declared.count = 0;
    }
    document->open[document->depth].direction = stated_direction(document, "edgedefault");
    return GRAPH;
}

static void enter_element(Scope *scope, void *data) {
    (void)scope;
    Document *document = data;
    reader_check_depth(document->reader, document->depth + 1);
    int depth = ++document->depth;
    document->open[depth].direction = document->open[depth - 1].direction;
    document->open[depth].element = read_element(document, document->open[depth - 1].element);
}

static void refuse_entity(Scope *scope, void *data) {
    (void)scope;
    const Document *document = data;
    reader_fail(document->reader,
                "the XML declares the entity \"%.*s\", and entities are never "
                "loaded or expanded: write its text in its place",
                SHOWN(document->name));
}

static void report_error(Scope *scope, void *data) {
    const Document *document = data;
    const xmlError *error = document->error;
    if (error->code == XML_ERR_NO_MEMORY)
        scope_fail(scope, STATUS_MEMORY, "out of memory in libxml2");
    if (error->code == XML_ERR_DOCUMENT_EMPTY ||
        (error->code == XML_ERR_DOCUMENT_END && document->open[1].element == OUTSIDE))
        reader_fail(document->reader, "expected <graphml>");
    if (error->code == XML_ERR_DOCUMENT_END && document->depth > 0)
        reader_fail(document->reader, "the file is cut short: an XML element is not closed");
    Span message = span_trimmed(span_of(error->message ? error->message : ""));
    reader_fail(document->reader, "the XML is not well formed: %.*s",
                (int)MIN(strcspn(message.at, "\n"), 300), message.at);
}

/* A failure must not unwind through libxml2, so it waits until the parser has returned. */
static void run_guarded(Document *document, ScopeBody *body) {
    Reader *reader = document->reader;
    if (document->failure.status != STATUS_OK)
        return;
    reader->line = MAX(1, xmlSAX2GetLineNumber(document->parser));
    if (scope_try(reader->scope, body, document) != STATUS_OK)
        document->failure = *scope_failure(reader->scope);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    Document *document = data;
    document->name = span_of((const char *)name);
    document->attributes = attributes;
    document->attribute_count = attribute_count;
    run_guarded(document, enter_element);
    if (document->failure.status != STATUS_OK)
        xmlStopParser(document->parser);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    Document *document = data;
    document->depth -= document->depth > 0;
}

static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id,
                      xmlChar *content) { // NOLINT(readability-non-const-parameter): libxml2's type
    (void)type, (void)public_id, (void)system_id, (void)content;
    Document *document = data;
    document->name = span_of((const char *)name);
    run_guarded(document, refuse_entity);
    xmlStopParser(document->parser);
}

/* Real files use undeclared prefixes, so lesser errors pass; a lost entity does not. */
static void on_error(void *data, const xmlError *error) {
    Document *document = data;
    document->error = error;
    if (document->parser &&
        (error->level == XML_ERR_FATAL || error->code == XML_WAR_UNDECLARED_ENTITY))
        run_guarded(document, report_error);
}

static void free_parser(void *data) {
    xmlParserCtxtPtr parser = data;
    xmlFreeDoc(parser->myDoc);
    xmlFreeParserCtxt(parser);
}

static void feed(Document *document, Span text, bool is_last) {
    xmlParseChunk(document->parser, text.at, (int)text.length, is_last);
    if (document->failure.status != STATUS_OK)
        scope_raise(document->reader->scope, &document->failure);
    reader_spend(document->reader, text.length);
}

/* The text is UTF-8 by now, whatever it declares, so libxml2 gets only the declaration's lines. */
static Span skip_declaration(Document *document, Span text) {
    Span trimmed = span_trimmed(text);
    const char *end = span_starts(trimmed, "<?xml ") || span_starts(trimmed, "<?xml\n")
                          ? strstr(trimmed.at, "?>")
                          : NULL;
    if (!end)
        return text;
    for (long lines = line_number(text.at, end); lines > 1; lines--)
        feed(document, span_of("\n"), false);
    return span_between(end + 2, span_end(text));
}

void read_graphml(Reader *reader) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    Document *document = NEW_ZEROED(reader->scope, Document, 1);
    document->reader = reader;
    document->nodes = declarations_begin(reader);
    /* With no handler that resolves entities or reads a DTD, nothing outside can be loaded. */
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .entityDecl = on_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    document->parser = xmlCreatePushParserCtxt(&handler, document, NULL, 0, NULL);
    if (!document->parser)
        scope_fail(reader->scope, STATUS_MEMORY, "out of memory in libxml2");
    scope_defer(reader->scope, free_parser, document->parser);
    xmlCtxtUseOptions(document->parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    Span rest = skip_declaration(document, reader->text);
    for (; rest.length > CHUNK; rest = span_after(rest, CHUNK))
        feed(document, (Span){rest.at, CHUNK}, false);
    feed(document, rest, true);
    if (!document->parser->wellFormed || document->depth > 0)
        reader_fail(reader, "the XML is not well formed");
    if (reader->graph_count == 0)
        reader_fail(reader, "the GraphML has no <graph>");
    declarations_finish(&document->nodes);
}
