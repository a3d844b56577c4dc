#include "io/write.h"

#include "io/formats/escapes.h"
#include "io/json/json.h"
#include "io/table/guess/dialect.h"
#include "io/table/table.h"
#include "io/text/utf8.h"
#include "store/weights.h"

struct Writer {
    Buffer text;
    const WriteOptions *options;
    const Names *names;
    const Digraph *digraph;
    const int *ends;
    const Decimal *weights; /* or NULL */
};

/* Writes the node in one format's way. */
typedef void NodeWriter(Writer *writer, int node);

static _Noreturn void refuse(const Writer *writer, int node, const char *reason) {
    scope_fail(writer->text.scope, STATUS_USAGE, "%s cannot hold the name \"%.200s\": %s",
               writer->options->format->name, names_at(writer->names, node).at, reason);
}

/* Refuses names with control characters other than `allowed`; NULL allows them all. */
static void check_characters(const Writer *writer, const char *allowed) {
    for (int v = 0; v < writer->names->count; v++) {
        Span name = names_at(writer->names, v);
        for (const char *at = name.at; at < span_end(name);) {
            int code = utf8_next(&at, span_end(name));
            if (code == NOT_UTF8 || is_surrogate(code))
                refuse(writer, v, "it is not valid Unicode");
            bool is_control = code < ' ' ? allowed && !is_one_of((char)code, allowed)
                                         : allowed && (code == 0xFFFE || code == 0xFFFF);
            if (is_control)
                refuse(writer, v, "it has a line end or control character; gml holds any name");
        }
    }
}

static void add(Writer *writer, const char *text) {
    buffer_add_text(&writer->text, text);
}

static void end_line(Writer *writer, const char *ending) {
    add(writer, ending);
    if (scope_spend(writer->text.scope, 16))
        scope_fail(writer->text.scope, STATUS_HOST, "writing was interrupted");
}

static void write_nodes(Writer *writer, NodeWriter *write, const char *before, const char *after,
                        bool only_isolated) {
    for (int v = 0; v < writer->digraph->n; v++) {
        if (only_isolated && out_degree(writer->digraph, v) + in_degree(writer->digraph, v) > 0)
            continue;
        add(writer, before);
        write(writer, v);
        end_line(writer, after);
    }
}

/* What stands around the two ends of an arc and its weight. */
typedef struct ArcForm {
    const char *before, *between, *after, *before_weight, *after_weight;
    const char *after_number; /* if not NULL, the number of the arc comes first */
} ArcForm;

static void write_arcs(Writer *writer, NodeWriter *write, ArcForm form) {
    for (size_t a = 0; a < (size_t)writer->digraph->m; a++) {
        add(writer, form.before);
        if (form.after_number) {
            buffer_add_number(&writer->text, (int)a);
            add(writer, form.after_number);
        }
        write(writer, writer->ends[2 * a]);
        add(writer, form.between);
        write(writer, writer->ends[2 * a + 1]);
        if (writer->weights) {
            add(writer, form.before_weight);
            add(writer, decimal_text(writer->weights[a]).at);
        }
        end_line(writer, writer->weights ? form.after_weight : form.after);
    }
}

/* In quotes, with `escape` before each quote inside. */
static void add_quoted(Writer *writer, const char *prefix, Span name, char escape) {
    add(writer, "\"");
    add(writer, prefix);
    for (size_t i = 0; i < name.length; i++) {
        if (name.at[i] == '"')
            buffer_add_byte(&writer->text, escape);
        buffer_add_byte(&writer->text, name.at[i]);
    }
    add(writer, "\"");
}

static void write_list_name(Writer *writer, int node) {
    Span name = names_at(writer->names, node);
    bool opens_tuple = name.at[0] == '(' && span_end(name)[-1] == ',';
    if (name.length == 0 || opens_tuple || is_one_of(name.at[0], "\"#%`") ||
        span_has_any(name, " \t"))
        add_quoted(writer, "", name, '"');
    else
        buffer_add(&writer->text, name);
}

void write_edgelist(Writer *writer) {
    check_characters(writer, "\t");
    add(writer, OWN_EDGE_LIST);
    write_arcs(writer, write_list_name, (ArcForm){"", " ", "\n", " ", "\n", NULL});
    write_nodes(writer, write_list_name, "", "\n", true);
}

static bool is_formula(Span name) {
    Span trimmed = span_trimmed(name);
    return name.at[0] == '\t' ||
           (trimmed.length > 0 && is_one_of(trimmed.at[0], "=+-@") && !is_number(name));
}

static void write_cell(Writer *writer, int node) {
    Span name = names_at(writer->names, node);
    if (name.length == 0)
        refuse(writer, node, "an empty cell is no node; edgelist holds it");
    if (is_formula(name) && !writer->options->escape)
        refuse(writer, node,
               "a spreadsheet would run it as a formula; -escape 1 puts an "
               "apostrophe before it");
    /* A name that starts with an apostrophe gets one too, so that no two become the same. */
    bool escaped = writer->options->escape && (is_formula(name) || name.at[0] == '\'');
    if (escaped || span_has_any(name, "\",;|\t\n") || is_one_of(name.at[0], " #%") ||
        span_end(name)[-1] == ' ' || span_is(name, "source") ||
        (writer->options->separator == '\t' && span_has_any(name, " ")))
        add_quoted(writer, escaped ? "'" : "", name, '"');
    else
        buffer_add(&writer->text, name);
}

void write_csv(Writer *writer) {
    const char separator[] = {writer->options->separator, 0};
    check_characters(writer, "\t\n");
    add(writer, *separator == '\t' ? "source\ttarget" : "source,target");
    if (writer->weights)
        add(writer, *separator == '\t' ? "\tweight" : ",weight");
    add(writer, "\n");
    write_arcs(writer, write_cell, (ArcForm){"", separator, "\n", separator, "\n", NULL});
    write_nodes(writer, write_cell, "", (char[]){*separator, '\n', 0}, true);
}

static void write_dot_name(Writer *writer, int node) {
    Span name = names_at(writer->names, node);
    for (size_t i = 0; i < name.length; i++)
        if (name.at[i] == '\\' && (++i == name.length || is_one_of(name.at[i], "\"\n")))
            refuse(writer, node,
                   "DOT has no way to write a backslash before a quote, a line end "
                   "or the name's end; graphml holds it");
    add_quoted(writer, "", name, '\\');
}

/* Graphviz takes a name that starts with % for one of its own and renames it, but keeps a label. */
static void write_dot_node(Writer *writer, int node) {
    Span name = names_at(writer->names, node);
    write_dot_name(writer, node);
    if (name.at[0] != '%')
        return;
    add(writer, " [label=\"");
    for (size_t i = 0; i < name.length; i++) {
        if (is_one_of(name.at[i], "\"\\"))
            buffer_add_byte(&writer->text, '\\');
        buffer_add_byte(&writer->text, name.at[i]);
    }
    add(writer, "\"]");
}

void write_dot(Writer *writer) {
    check_characters(writer, "\t\n");
    add(writer, "digraph {\n");
    write_nodes(writer, write_dot_node, "  ", ";\n", false);
    write_arcs(writer, write_dot_name,
               (ArcForm){"  ", " -> ", ";\n", " [weight=\"", "\"];\n", NULL});
    add(writer, "}\n");
}

static void write_xml_name(Writer *writer, int node) {
    add_escaped(&writer->text, names_at(writer->names, node), "\"&<>", ESCAPE_BY_NAME);
}

void write_graphml(Writer *writer) {
    check_characters(writer, "\t\n\r");
    add(writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    if (writer->weights)
        add(writer,
            "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n");
    add(writer, "  <graph edgedefault=\"directed\">\n");
    write_nodes(writer, write_xml_name, "    <node id=\"", "\"/>\n", false);
    write_arcs(writer, write_xml_name,
               (ArcForm){"    <edge source=\"", "\" target=\"", "\"/>\n",
                         "\"><data key=\"weight\">", "</data></edge>\n", NULL});
    add(writer, "  </graph>\n</graphml>\n");
}

static void write_gexf_node(Writer *writer, int node) {
    write_xml_name(writer, node);
    add(writer, "\" label=\"");
    write_xml_name(writer, node);
}

/* Version 1.2, which more programs read than 1.3, wants an id for each edge. */
void write_gexf(Writer *writer) {
    check_characters(writer, "\t\n\r");
    add(writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
                "  <graph defaultedgetype=\"directed\">\n    <nodes>\n");
    write_nodes(writer, write_gexf_node, "      <node id=\"", "\"/>\n", false);
    add(writer, "    </nodes>\n    <edges>\n");
    write_arcs(writer, write_xml_name,
               (ArcForm){"      <edge id=\"", "\" target=\"", "\"/>\n", "\" weight=\"", "\"/>\n",
                         .after_number = "\" source=\""});
    add(writer, "    </edges>\n  </graph>\n</gexf>\n");
}

static void write_json_name(Writer *writer, int node) {
    json_add_string(&writer->text, names_at(writer->names, node));
}

static void close_json_list(Writer *writer, int count, const char *ending) {
    writer->text.length -= count > 0 ? strlen(",") : 0;
    add(writer, ending);
}

/* Node-link data, as NetworkX and D3 read it. */
void write_json(Writer *writer) {
    check_characters(writer, NULL);
    add(writer, "{\"directed\": true, \"multigraph\": false, \"graph\": {}, \"nodes\": [");
    write_nodes(writer, write_json_name, "\n  {\"id\": ", "},", false);
    close_json_list(writer, writer->digraph->n, "\n], \"links\": [");
    write_arcs(
        writer, write_json_name,
        (ArcForm){"\n  {\"source\": ", ", \"target\": ", "},", ", \"weight\": ", "},", NULL});
    close_json_list(writer, writer->digraph->m, "\n]}\n");
}

static void write_position(Writer *writer, int node) {
    buffer_add_number(&writer->text, node);
}

static void write_gml_node(Writer *writer, int node) {
    write_position(writer, node);
    add(writer, " label \"");
    add_escaped(&writer->text, names_at(writer->names, node), "\"&<", ESCAPE_BY_NAME_ASCII);
}

void write_gml(Writer *writer) {
    check_characters(writer, NULL);
    add(writer, "graph [\n  directed 1\n");
    write_nodes(writer, write_gml_node, "  node [ id ", "\" ]\n", false);
    write_arcs(writer, write_position,
               (ArcForm){"  edge [ source ", " target ", " ]\n", " weight ", " ]\n", NULL});
    add(writer, "]\n");
}

static void write_number(Writer *writer, int node) {
    buffer_add_number(&writer->text, node + 1);
}

static void write_pajek_vertex(Writer *writer, int node) {
    Span name = names_at(writer->names, node);
    write_number(writer, node);
    add(writer, " \"");
    add_escaped(&writer->text, name, strstr(name.at, "&#") ? "\"\\&" : "\"\\", ESCAPE_BY_NUMBER);
}

void write_pajek(Writer *writer) {
    check_characters(writer, NULL);
    add(writer, "*Vertices ");
    buffer_add_number(&writer->text, writer->digraph->n);
    add(writer, "\n");
    write_nodes(writer, write_pajek_vertex, "", "\"\n", false);
    add(writer, "*Arcs\n");
    write_arcs(writer, write_number, (ArcForm){"", " ", "\n", " ", "\n", NULL});
}

Buffer graph_write(Scope *scope, Graph *graph, const WriteOptions *options) {
    Writer writer = {
        {.scope = scope}, options, &graph->names, .digraph = graph_digraph(scope, graph)};
    if (graph->weighted) {
        graph_require_weights(scope, graph);
        writer.weights = graph->weights;
    }
    writer.ends = graph_arcs(scope, graph);
    options->format->write(&writer);
    return writer.text;
}
