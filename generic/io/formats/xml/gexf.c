/* Gephi's GEXF. A graph that changes with time is read with all that it ever holds. */
#include "io/formats/links.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"
#include "io/formats/xml/aliases.h"
#include "io/formats/xml/xml.h"

typedef enum Element { ROOT = XML_OUTSIDE + 1, GRAPH, EDGE, EDGE_ATTRIBUTES, IGNORED } Element;

typedef struct Document {
    Declarations nodes;
    LabelList labels;
    Links links;
    Aliases titles;
    Span title; /* of the attribute that is being declared */
    Direction direction;
    int record;
    bool has_weights;
} Document;

bool recognize_gexf(Span text) {
    return is_xml(text) && span_is(xml_root_name(text), "gexf");
}

static Direction stated_direction(const Xml *xml, const char *name, Direction otherwise) {
    Span value = xml_attribute(xml, name);
    if (!value.at)
        return otherwise;
    if (!span_in(value, "directed undirected mutual mixed"))
        reader_fail(xml->reader, "%s=\"%.*s\" names no direction", name, SHOWN(value));
    return span_is(value, "mixed") ? DIRECTION_UNSTATED : direction_if(span_is(value, "directed"));
}

static void read_node(Xml *xml) {
    Document *document = xml->data;
    int node = declare_node(&document->nodes, xml_required(xml, "id"));
    if (xml->reader->options->labels == CHOICE_YES)
        push_label_copy(&document->labels, node, xml_attribute(xml, "label"));
}

static void read_edge(Xml *xml) {
    Document *document = xml->data;
    Links *links = &document->links;
    int from = mention_node(&document->nodes, xml_required(xml, "source"));
    int to = mention_node(&document->nodes, xml_required(xml, "target"));
    document->record = links_record(links, DEFAULT_RECORD);
    links_add(links, (Link){from, to, stated_direction(xml, "type", document->direction),
                            document->record});
    Span weight = xml_attribute(xml, "weight");
    /* Gephi leaves out a weight of 1. */
    if (weight.at && !document->has_weights)
        links_set(links, DEFAULT_RECORD, span_of("weight"), span_of("1"));
    document->has_weights |= weight.at != NULL;
    links_set(links, document->record, span_of("weight"), weight);
    links_set(links, document->record, span_of("label"), xml_attribute(xml, "label"));
}

static void read_value(Xml *xml) {
    Document *document = xml->data;
    Span id = xml_attribute(xml, "for");
    links_set(&document->links, document->record,
              alias_meaning(&document->titles, id.at ? id : xml_required(xml, "id")),
              xml_attribute(xml, "value"));
}

static void take_default(Xml *xml, Span text) {
    Document *document = xml->data;
    links_set(&document->links, DEFAULT_RECORD, document->title, text);
}

static void read_declaration(Xml *xml) {
    Document *document = xml->data;
    if (xml_is(xml, "attribute"))
        document->title =
            alias_define(&document->titles, xml_required(xml, "id"), xml_attribute(xml, "title"));
    else if (xml_is(xml, "default"))
        xml_take_text(xml, take_default);
}

static Element read_graph(Xml *xml) {
    Document *document = xml->data;
    if (!reader_next_graph(xml->reader))
        return IGNORED;
    document->direction = stated_direction(xml, "defaultedgetype", DIRECTION_EDGE);
    return GRAPH;
}

static Element read_in_graph(Xml *xml) {
    bool is_weighted = xml->reader->graph->weighted;
    if (xml_is(xml, "node")) {
        read_node(xml);
    } else if (xml_is(xml, "edge")) {
        read_edge(xml);
        return is_weighted ? EDGE : IGNORED;
    } else if (xml_is(xml, "attributes")) {
        return is_weighted && span_is(xml_attribute(xml, "class"), "edge") ? EDGE_ATTRIBUTES
                                                                           : IGNORED;
    }
    return GRAPH;
}

static int read_element(Xml *xml, int parent) {
    if (parent == XML_OUTSIDE && !xml_is(xml, "gexf"))
        reader_fail(xml->reader, "this is XML with the root <%.*s>, not GEXF", SHOWN(xml->name));
    if (parent == XML_OUTSIDE)
        return ROOT;
    if (xml->is_foreign)
        return IGNORED;
    if (parent == ROOT)
        return xml_is(xml, "graph") ? read_graph(xml) : IGNORED;
    if (parent == GRAPH)
        return read_in_graph(xml);
    if (parent == EDGE && xml_is(xml, "attvalue"))
        read_value(xml);
    if (parent == EDGE_ATTRIBUTES)
        read_declaration(xml);
    return parent;
}

void read_gexf(Reader *reader) {
    Document document = {declarations_begin(reader),
                         {.scope = reader->scope},
                         links_begin(reader, "weight"),
                         aliases_begin(reader->scope),
                         .title = {"", 0}};
    xml_parse(reader, reader->text, read_element, &document);
    if (reader->graph_count == 0)
        reader_fail(reader, "the GEXF has no <graph>");
    reader->graph = reader->result;
    links_finish(&document.links);
    declarations_finish(&document.nodes);
    apply_labels(reader, &document.labels);
}
