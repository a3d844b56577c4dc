/* XML element by element, through libxml2's SAX parser. No DTD or entity is ever loaded. */
#pragma once

#include "io/text/reader.h"

typedef struct Xml Xml;

/*
 * Called for each element, with what it returned for the one around it; for the root, with
 * XML_OUTSIDE. Its calls may fail in the reader's scope.
 */
typedef int XmlVisitor(Xml *xml, int parent);
enum { XML_OUTSIDE = 0 };

struct Xml {
    Reader *reader;
    void *data;
    Span name;       /* without its prefix */
    bool is_foreign; /* it lies in another namespace than the root */
    int depth;       /* 1 at the root */
};

/* `text` is UTF-8 with a NUL after it. Leaves the reader's `line` at the last element. */
void xml_parse(Reader *reader, Span text, XmlVisitor *visit, void *data);

/* True of an element of this name in the root's namespace. */
static inline bool xml_is(const Xml *xml, const char *name) {
    return !xml->is_foreign && span_is(xml->name, name);
}

/* Valid during the visit. `at` is NULL if there is none. ":id" stands for "id" with any prefix. */
Span xml_attribute(const Xml *xml, const char *name);
Span xml_required(const Xml *xml, const char *name);

/* At the element's end `take` gets the text directly in it, unless an inner one asked for its own.
 */
void xml_take_text(Xml *xml, void (*take)(Xml *xml, Span text));

/* True if the text begins as XML does. */
bool is_xml(Span text);
/* The name of its first element, without a prefix. */
Span xml_root_name(Span text);
