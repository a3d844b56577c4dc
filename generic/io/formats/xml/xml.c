#include "io/formats/xml/xml.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <pthread.h>

#include "io/formats/escapes.h"

enum { CHUNK = 1 << 16, LARGEST_CHUNK = 1 << 28, ATTRIBUTE_FIELDS = 5, MOST_ATTRIBUTES = 1000 };

typedef struct Document {
    Xml xml;
    XmlVisitor *visit;
    xmlParserCtxtPtr parser;
    int open[MAX_NESTING + 1];
    bool has_root, has_reported;
    const xmlChar *root_prefix, *root_uri;
    void (*take)(Xml *xml, Span text);
    int text_depth; /* of the element whose text is wanted, or 0 */
    Buffer text;
    /* What libxml2 has just reported. */
    Span characters;
    const xmlChar **attributes;
    int attribute_count;
    const xmlError *error;
    Failure failure;
} Document;

bool is_xml(Span text) {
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

Span xml_root_name(Span text) {
    const char *at = strchr(text.at, '<');
    while (at && is_one_of(at[1], "?!")) {
        const char *end = strstr(at, strncmp(at, "<!--", 4) == 0 ? "-->" : ">");
        at = end ? strchr(end, '<') : NULL;
    }
    if (!at)
        return span_of("");
    size_t prefix = strcspn(at, ": \t\n/>");
    at += at[prefix] == ':' ? prefix + 1 : 1;
    return (Span){at, strcspn(at, " \t\n/>")};
}

Span xml_attribute(const Xml *xml, const char *name) {
    const Document *document = (const Document *)xml;
    bool prefixed = *name == ':';
    for (int i = 0; i < document->attribute_count; i++) {
        const char *const *fields =
            (const char *const *)document->attributes + (size_t)i * ATTRIBUTE_FIELDS;
        /* libxml2 leaves each ampersand as "&#38;". */
        if ((fields[1] != NULL) == prefixed && strcmp(fields[0], name + prefixed) == 0)
            return unescape(xml->reader->scope, span_between(fields[3], fields[4]), false, false);
    }
    return (Span){0};
}

Span xml_required(const Xml *xml, const char *name) {
    Span value = xml_attribute(xml, name);
    if (!value.at)
        reader_fail(xml->reader, "the %.*s has no %s", SHOWN(xml->name), name);
    return value;
}

void xml_take_text(Xml *xml, void (*take)(Xml *xml, Span text)) {
    Document *document = (Document *)xml;
    document->take = take;
    document->text_depth = xml->depth;
    document->text.length = 0;
}

static void enter_element(Scope *scope, void *data) {
    (void)scope;
    Document *document = data;
    reader_check_depth(document->xml.reader, document->xml.depth + 1);
    int depth = ++document->xml.depth;
    document->open[depth] = document->visit(&document->xml, document->open[depth - 1]);
}

static void add_characters(Scope *scope, void *data) {
    (void)scope;
    Document *document = data;
    buffer_add(&document->text, document->characters);
}

static void hand_over_text(Scope *scope, void *data) {
    (void)scope;
    Document *document = data;
    document->text_depth = 0;
    document->take(&document->xml, buffer_text(&document->text));
}

static void refuse_entity(Scope *scope, void *data) {
    (void)scope;
    const Xml *xml = data;
    reader_fail(xml->reader,
                "the XML declares the entity \"%.*s\", and entities are never "
                "loaded or expanded: write its text in its place",
                SHOWN(xml->name));
}

static void report_error(Scope *scope, void *data) {
    const Document *document = data;
    Reader *reader = document->xml.reader;
    const xmlError *error = document->error;
    bool is_at_end = error->code == XML_ERR_DOCUMENT_END || error->code == XML_ERR_TAG_NOT_FINISHED;
    if (error->code == XML_ERR_NO_MEMORY)
        scope_fail(scope, STATUS_MEMORY, "out of memory in libxml2");
    if (error->code == XML_ERR_DOCUMENT_EMPTY || (is_at_end && !document->has_root))
        reader_fail(reader, "expected an XML element");
    if (is_at_end && document->xml.depth > 0)
        reader_fail(reader, "the file is cut short: an XML element is not closed");
    Span message = span_trimmed(span_of(error->message ? error->message : ""));
    reader_fail(reader, "the XML is not well formed: %.*s",
                (int)MIN(strcspn(message.at, "\n"), 300), message.at);
}

/* A failure must not unwind through libxml2, so it waits until the parser has returned. */
static void run_guarded(Document *document, ScopeBody *body) {
    Reader *reader = document->xml.reader;
    if (document->failure.status != STATUS_OK)
        return;
    reader->line = MAX(1, xmlSAX2GetLineNumber(document->parser));
    if (scope_try(reader->scope, body, document) != STATUS_OK)
        document->failure = *scope_failure(reader->scope);
}

/* Real files leave prefixes and namespaces undeclared. */
static bool is_foreign(const Document *document, const xmlChar *prefix, const xmlChar *uri) {
    if (uri && document->root_uri)
        return !xmlStrEqual(uri, document->root_uri);
    return prefix && !xmlStrEqual(prefix, document->root_prefix);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)namespace_count, (void)namespaces, (void)defaulted_count;
    Document *document = data;
    if (!document->has_root) {
        document->root_prefix = prefix;
        document->root_uri = uri;
    }
    document->has_root = document->has_reported = true;
    document->xml.name = span_of((const char *)name);
    document->xml.is_foreign = is_foreign(document, prefix, uri);
    document->attributes = attributes;
    document->attribute_count = attribute_count;
    run_guarded(document, enter_element);
    if (document->failure.status != STATUS_OK)
        xmlStopParser(document->parser);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    Document *document = data;
    if (document->text_depth > 0 && document->text_depth == document->xml.depth)
        run_guarded(document, hand_over_text);
    document->xml.depth -= document->xml.depth > 0;
}

static void on_characters(void *data, const xmlChar *characters, int length) {
    Document *document = data;
    document->characters = (Span){(const char *)characters, (size_t)length};
    if (document->text_depth > 0 && document->text_depth == document->xml.depth)
        run_guarded(document, add_characters);
}

static void on_entity(void *data, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id,
                      xmlChar *content) { // NOLINT(readability-non-const-parameter): libxml2's type
    (void)type, (void)public_id, (void)system_id, (void)content;
    Document *document = data;
    document->xml.name = span_of((const char *)name);
    run_guarded(document, refuse_entity);
    xmlStopParser(document->parser);
}

/* Lesser errors, such as an undeclared prefix, pass; a lost entity does not. */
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
        scope_raise(document->xml.reader->scope, &document->failure);
    reader_spend(document->xml.reader, text.length);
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

/* libxml2 scans a long unfinished tag or comment anew for each chunk, so then the chunks grow. */
static void feed_all(Document *document, Span rest) {
    for (size_t size = CHUNK; rest.length > size;) {
        document->has_reported = false;
        feed(document, (Span){rest.at, size}, false);
        rest = span_after(rest, size);
        size = document->has_reported ? CHUNK : MIN(2 * size, LARGEST_CHUNK);
    }
    feed(document, rest, true);
}

static int count_attributes(Span tag) {
    int count = 0;
    for (const char *at = tag.at, *end = span_end(tag);
         at && at < end && *at != '>' && count <= MOST_ATTRIBUTES; at = at ? at + 1 : NULL)
        if (*at == '"' || *at == '\'') {
            at = memchr(at + 1, *at, (size_t)(end - at - 1));
            count++;
        }
    return count;
}

/* libxml2 compares each two attributes of a tag, and cannot be stopped meanwhile. */
static void check_long_tags(Reader *reader, Span text) {
    const char *end = span_end(text);
    for (const char *at = memchr(text.at, '<', text.length), *next; at; at = next) {
        next = memchr(at + 1, '<', (size_t)(end - at - 1));
        Span tag = span_between(at, next ? next : end);
        if (tag.length < MOST_ATTRIBUTES || is_one_of(at[1], "!?") ||
            count_attributes(tag) <= MOST_ATTRIBUTES)
            continue;
        reader->line = line_number(text.at, at);
        reader_refuse(reader, STATUS_LIMIT, "an XML element may have at most %d attributes",
                      MOST_ATTRIBUTES);
    }
}

void xml_parse(Reader *reader, Span text, XmlVisitor *visit, void *data) {
    check_long_tags(reader, text);
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    Document *document = NEW(reader->scope, Document, 1);
    *document = (Document){{reader, .data = data}, visit, .text.scope = reader->scope};
    /* With no handler that resolves entities or reads a DTD, nothing outside can be loaded. */
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_characters,
                             .ignorableWhitespace = on_characters,
                             .cdataBlock = on_characters,
                             .entityDecl = on_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    document->parser = xmlCreatePushParserCtxt(&handler, document, NULL, 0, NULL);
    if (!document->parser)
        scope_fail(reader->scope, STATUS_MEMORY, "out of memory in libxml2");
    scope_defer(reader->scope, free_parser, document->parser);
    /* Embedded pictures pass libxml2's own limits, which guard against entities and depth. */
    xmlCtxtUseOptions(document->parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    feed_all(document, skip_declaration(document, text));
    if (!document->parser->wellFormed || document->xml.depth > 0)
        reader_fail(reader, "the XML is not well formed");
}
