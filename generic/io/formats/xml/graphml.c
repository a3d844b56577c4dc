/* GraphML, with yEd's labels and groups. igraph's reader leaves out nested graphs. */
#include "io/formats/links.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/formats/xml/aliases.h"
#include "io/formats/xml/xml.h"

typedef enum Element {
    ROOT = XML_OUTSIDE + 1,
    KEY,
    GRAPH,
    NODE,
    EDGE,
    NODE_DATA,
    EDGE_DATA,
    IGNORED
} Element;

/* Where a label comes from. The last of these that a node has counts. */
typedef enum LabelKind { LABEL_NAME, LABEL_DRAWN, LABEL_DECLARED, LABEL_KINDS } LabelKind;

typedef struct Document {
    Reader *reader;
    Declarations nodes;
    Links links;
    Aliases keys;
    Span key; /* the name of the attribute that is being read */
    LabelList labels[LABEL_KINDS];
    IntList groups;
    struct Surroundings {
        Direction direction;
        int item; /* the node, or the record of the edge */
    } open[MAX_NESTING + 1];
    bool has_skipped, is_drawing;
} Document;

bool recognize_graphml(Span text) {
    return is_xml(text);
}

static struct Surroundings *surroundings(const Xml *xml) {
    return &((Document *)xml->data)->open[xml->depth];
}

static Direction stated_direction(const Xml *xml, const char *name) {
    Span value = xml_attribute(xml, name);
    if (!value.at)
        return surroundings(xml)->direction;
    value = span_trimmed(value);
    if (!span_in(value, "directed true 1 undirected false 0"))
        reader_fail(xml->reader, "%s=\"%.*s\" names no direction", name, SHOWN(value));
    return direction_if(span_in(value, "directed true 1"));
}

static void take_value(Xml *xml, Span text) {
    Document *document = xml->data;
    links_set(&document->links, surroundings(xml)->item, document->key, text);
}

static void take_label(Xml *xml, Span text) {
    Document *document = xml->data;
    LabelKind kind = span_is(document->key, "label")  ? LABEL_DECLARED
                     : span_is(document->key, "name") ? LABEL_NAME
                                                      : LABEL_DRAWN;
    LabelList *labels = &document->labels[kind];
    int node = surroundings(xml)->item;
    if (labels->count == 0 || labels->at[labels->count - 1].node != node)
        push_label_copy(labels, node, span_trimmed(text));
}

static Element read_key(Xml *xml) {
    Document *document = xml->data;
    Span id = xml_attribute(xml, "id"), owner = xml_attribute(xml, "for");
    if (!id.at)
        return IGNORED;
    document->key = alias_define(&document->keys, id, xml_attribute(xml, "attr.name"));
    document->is_drawing |= span_is(document->key, "NodeGeometry");
    return !owner.at || span_in(owner, "edge all") ? KEY : IGNORED;
}

static Element read_data(Xml *xml, Element owner) {
    Document *document = xml->data;
    if (owner == NODE ? xml->reader->options->labels != CHOICE_YES : !xml->reader->graph->weighted)
        return IGNORED;
    Span key = xml_attribute(xml, "key");
    document->key = key.at ? alias_meaning(&document->keys, key) : span_of("");
    if (owner == EDGE || span_in(document->key, "label name"))
        xml_take_text(xml, owner == EDGE ? take_value : take_label);
    return owner == EDGE ? EDGE_DATA : NODE_DATA;
}

/* What yEd draws inside <data>. */
static Element read_drawing(Xml *xml, Element parent) {
    Document *document = xml->data;
    Span text = span_is(xml->name, "Label") ? xml_attribute(xml, "Text") : (Span){0};
    if (!text.at && !span_in(xml->name, "NodeLabel EdgeLabel Label.Text"))
        return parent;
    document->key = span_of(parent == EDGE_DATA ? "label" : "");
    void (*take)(Xml *, Span) = parent == EDGE_DATA ? take_value : take_label;
    if (text.at)
        take(xml, text);
    else
        xml_take_text(xml, take);
    return IGNORED;
}

static Element read_item(Xml *xml) {
    Document *document = xml->data;
    if (xml_is(xml, "node")) {
        surroundings(xml)->item = declare_node(&document->nodes, xml_required(xml, "id"));
        if (xml_attribute(xml, "yfiles.foldertype").at)
            PUSH(&document->groups, surroundings(xml)->item);
        return NODE;
    }
    if (xml_is(xml, "edge")) {
        int from = mention_node(&document->nodes, xml_required(xml, "source"));
        int to = mention_node(&document->nodes, xml_required(xml, "target"));
        int record = surroundings(xml)->item = links_record(&document->links, DEFAULT_RECORD);
        links_add(&document->links, (Link){from, to, stated_direction(xml, "directed"), record});
        return EDGE;
    }
    if (span_in(xml->name, "hyperedge locator") && !document->has_skipped) {
        reader_warn_here(xml->reader, "each <%.*s> is left out", SHOWN(xml->name));
        document->has_skipped = true;
    }
    return IGNORED;
}

static void finish_graph(Document *document) {
    LabelList *labels = &document->labels[0];
    for (int kind = 1; kind < LABEL_KINDS; kind++) {
        for (int i = 0; i < document->labels[kind].count; i++)
            PUSH(labels, document->labels[kind].at[i]);
        document->labels[kind].count = 0;
    }
    links_finish(&document->links);
    declarations_finish(&document->nodes);
    drop_groups(document->reader, &document->groups, labels);
    apply_labels(document->reader, labels);
    labels->count = document->groups.count = document->nodes.declared.count = 0;
}

static Element read_graph(Xml *xml, Element parent) {
    Document *document = xml->data;
    if (parent == ROOT && xml->reader->graph_count > 0)
        finish_graph(document);
    if (parent == ROOT)
        reader_next_graph(xml->reader);
    /* yEd Live marks a group only by the graph inside it. */
    if (parent == NODE && document->is_drawing)
        PUSH(&document->groups, surroundings(xml)->item);
    surroundings(xml)->direction = stated_direction(xml, "edgedefault");
    return GRAPH;
}

static int read_element(Xml *xml, int parent) {
    *surroundings(xml) = surroundings(xml)[-1];
    if (parent == XML_OUTSIDE && !xml_is(xml, "graphml"))
        reader_fail(xml->reader, "this is XML with the root <%.*s>, not GraphML", SHOWN(xml->name));
    if (parent == XML_OUTSIDE)
        return ROOT;
    if (parent == NODE_DATA || parent == EDGE_DATA)
        return read_drawing(xml, parent);
    if (parent == KEY && xml_is(xml, "default"))
        xml_take_text(xml, take_value);
    if (parent == IGNORED || parent == KEY || xml->is_foreign)
        return IGNORED;
    if (xml_is(xml, "graph"))
        return read_graph(xml, parent);
    if (parent == GRAPH)
        return read_item(xml);
    if (xml_is(xml, "node") || xml_is(xml, "edge"))
        reader_fail(xml->reader, "the %.*s is not directly inside a <graph>", SHOWN(xml->name));
    if (parent == ROOT)
        return xml_is(xml, "key") ? read_key(xml) : IGNORED;
    return xml_is(xml, "data") ? read_data(xml, parent) : IGNORED;
}

void read_graphml(Reader *reader) {
    Document document = {reader, declarations_begin(reader), links_begin(reader, NULL),
                         aliases_begin(reader->scope), .groups.scope = reader->scope};
    for (int kind = 0; kind < LABEL_KINDS; kind++)
        document.labels[kind].scope = reader->scope;
    xml_parse(reader, reader->text, read_element, &document);
    if (reader->graph_count == 0)
        reader_fail(reader, "the GraphML has no <graph>");
    finish_graph(&document);
}
