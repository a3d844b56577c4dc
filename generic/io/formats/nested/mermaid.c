/* Mermaid's flowcharts. A line with one arrowhead is an arc; with none or two, an edge. */
#include "io/formats/links.h"
#include "io/formats/nested/mermaid_tokens.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

static const char DIRECTIONS[] = "TB TD BT RL LR BR";
static const char OTHER_DIAGRAMS[] =
    "sequenceDiagram classDiagram classDiagram-v2 stateDiagram stateDiagram-v2 erDiagram gitGraph "
    "requirementDiagram quadrantChart C4Context sankey-beta block-beta architecture-beta";

typedef struct Chart {
    Reader *reader;
    const char *at;
    Links links;
    LabelList labels;
    IntList operands; /* the nodes on both sides of an arrow */
    Names *subgraphs, *link_ids;
    int64_t implied;
} Chart;

/* The word that names the kind of diagram, after any front matter. */
static Span take_heading(const char **at) {
    skip_mermaid_space(at);
    const char *end =
        strncmp(*at, "---", 3) == 0 && is_space((*at)[3]) ? strstr(*at + 3, "\n---") : NULL;
    *at = end ? end + strlen("\n---") : *at;
    skip_mermaid_space(at);
    return take_mermaid_id(at);
}

static char peek(const char **at) {
    *at += strspn(*at, " \t");
    return **at;
}

static bool at_statement_end(const char **at) {
    return !peek(at) || is_one_of(**at, "\n;") || strncmp(*at, "%%", 2) == 0;
}

static bool take_direction(const char **at) {
    peek(at);
    const char *after = *at;
    bool found = span_in(take_mermaid_id(&after), DIRECTIONS);
    *at = found ? after : *at;
    return found;
}

/* "graph" begins DOT and GML too, but there a bracket follows. */
bool recognize_mermaid(Span text) {
    const char *at = text.at;
    Span heading = take_heading(&at);
    bool has_direction = take_direction(&at), ends = at_statement_end(&at);
    skip_mermaid_space(&at);
    if (span_is(heading, "graph"))
        return !is_one_of(*at, "{[") &&
               (has_direction || (ends && strstr(at, "-->") && !strchr(at, '{')));
    return span_in(heading, "flowchart flowchart-elk") ? has_direction || ends
                                                       : ends && span_in(heading, OTHER_DIAGRAMS);
}

static _Noreturn void fail_expecting(Chart *chart, const char *what) {
    Span rest = {chart->at, strcspn(chart->at, "\n")};
    chart->reader->at = chart->at;
    if (!*chart->at)
        reader_fail(chart->reader, "the flowchart is cut short: expected %s", what);
    reader_fail(chart->reader, "expected %s in the flowchart, but found \"%.*s\"", what,
                SHOWN(rest));
}

static Span take_shape(Chart *chart) {
    Span inside = take_mermaid_shape(&chart->at);
    if (!inside.at)
        fail_expecting(chart, "a shape whose brackets and quotes are closed");
    return inside;
}

/* The label among settings such as `shape: rect, label: "text"`. */
static Span label_in_settings(Span settings) {
    const char *key = memmem(settings.at, settings.length, "label:", strlen("label:"));
    if (!key)
        return (Span){0};
    Span rest = span_trimmed(span_between(key + strlen("label:"), span_end(settings)));
    bool is_quoted = span_starts(rest, "\"");
    size_t length = strcspn(rest.at + is_quoted, is_quoted ? "\"" : ",\n}");
    return (Span){rest.at + is_quoted, MIN(length, rest.length - is_quoted)};
}

/* The shape, class and settings after an id. Returns the label, or `at` NULL. */
static Span take_decorations(Chart *chart) {
    Span label = is_one_of(peek(&chart->at), "[({>") ? take_shape(chart) : (Span){0};
    if (strncmp(chart->at, ":::", 3) == 0) {
        chart->at += 3;
        take_mermaid_id(&chart->at);
    }
    if (strncmp(chart->at, "@{", 2) != 0)
        return label;
    chart->at++;
    Span set = label_in_settings(take_shape(chart));
    return set.at ? set : label;
}

static void read_node(Chart *chart) {
    Reader *reader = chart->reader;
    peek(&chart->at);
    Span id = take_mermaid_id(&chart->at);
    if (id.length == 0)
        fail_expecting(chart, "a node");
    Span label = take_decorations(chart);
    reader_spend(reader, id.length + label.length);
    if (names_find(reader->scope, chart->link_ids, id) != NONE)
        return;
    int count = reader->graph->names.count, node = reader_node(reader, id);
    PUSH(&chart->operands, node);
    if (reader->options->labels == CHOICE_YES && (label.at || node == count))
        PUSH(&chart->labels, (Label){node, label.at ? mermaid_unquoted(label) : id});
}

/* "a & b & c". */
static void read_nodes(Chart *chart) {
    for (read_node(chart); peek(&chart->at) == '&'; read_node(chart))
        chart->at++;
}

/* An arrow may have an id, as in "e1@-->", and may begin a line of its own. */
static Arrow take_arrow(Chart *chart) {
    const char *at = chart->at;
    if (peek(&at) == '\n' && is_one_of(at[strspn(at, " \t\n")], "-=<"))
        at += strspn(at, " \t\n");
    const char *after = at;
    Span id = take_mermaid_id(&after);
    if (*after == '@' && after[1] != '{') {
        names_add(chart->reader->scope, chart->link_ids, id);
        at = after + 1;
    }
    chart->reader->at = at;
    Arrow arrow = take_mermaid_arrow(&at);
    if (arrow.exists && !arrow.is_closed)
        fail_expecting(chart, "a link such as \"-->\" or \"-- text -->\"");
    if (arrow.exists)
        chart->at = at + strspn(at, " \t\n");
    return arrow;
}

static void link_operands(Chart *chart, int tails, int heads, Arrow arrow, int record) {
    const IntList *operands = &chart->operands;
    count_implied_links(chart->reader, &chart->implied,
                        (int64_t)(heads - tails) * (operands->count - heads));
    Direction direction = direction_if(arrow.at_head && !arrow.at_tail);
    for (int t = tails; t < heads; t++)
        for (int h = heads; h < operands->count; h++)
            links_add(&chart->links, (Link){operands->at[t], operands->at[h], direction, record});
}

static void read_chain(Chart *chart) {
    chart->operands.count = 0;
    read_nodes(chart);
    int tails = 0;
    for (Arrow arrow; (arrow = take_arrow(chart)).exists;) {
        int heads = chart->operands.count, record = links_record(&chart->links, DEFAULT_RECORD);
        links_set(&chart->links, record, span_of("label"), mermaid_unquoted(arrow.text));
        read_nodes(chart);
        if (arrow.is_visible)
            link_operands(chart, tails, heads, arrow, record);
        tails = heads;
    }
    if (!at_statement_end(&chart->at))
        fail_expecting(chart, "a link such as \"-->\", or the end of the line");
}

static void skip_statement(Chart *chart, const char *ends) {
    for (bool is_quoted = false;
         *chart->at && *chart->at != '\n' && (is_quoted || !is_one_of(*chart->at, ends));
         chart->at++)
        is_quoted ^= *chart->at == '"';
}

/* Keywords have case: "End" and "Class" are nodes. */
static bool is_keyword(Span word, const char *keywords) {
    for (Span rest = span_of(keywords); rest.length > 0;)
        if (span_equals(word, take_word(&rest)))
            return true;
    return false;
}

static void read_statement(Chart *chart) {
    const char *start = chart->reader->at = chart->at;
    Span word = take_mermaid_id(&chart->at);
    bool has_argument = is_blank(*chart->at) && !is_one_of(peek(&chart->at), "-=&<~");
    if (is_keyword(word, "subgraph")) {
        peek(&chart->at);
        names_add(chart->reader->scope, chart->subgraphs, take_mermaid_id(&chart->at));
        skip_statement(chart, ";");
    } else if (is_keyword(word, "accDescr") && peek(&chart->at) == '{') {
        take_shape(chart);
    } else if (span_starts(word, "accTitle:") || span_starts(word, "accDescr:") ||
               is_keyword(word, "accTitle accDescr")) {
        skip_statement(chart, "");
    } else if (has_argument && is_keyword(word, "direction style classDef class click linkStyle")) {
        skip_statement(chart, ";");
    } else if (is_keyword(word, "graph flowchart") && has_argument) {
        reader_fail(chart->reader, "a second flowchart begins: give each a file of its own");
    } else if (!is_keyword(word, "end") || !at_statement_end(&chart->at)) {
        chart->at = start;
        read_chain(chart);
    }
    reader_spend(chart->reader, (size_t)(chart->at - start));
}

/* Charts that were copied from a web page have such spaces, and Mermaid takes them for plain ones.
 */
static void replace_no_break_spaces(Reader *reader) {
    Buffer plain = {.scope = reader->scope};
    Span rest = reader->text;
    for (const char *at; (at = memmem(rest.at, rest.length, NO_BREAK_SPACE, 2));) {
        buffer_add(&plain, span_between(rest.at, at));
        buffer_add_byte(&plain, ' ');
        rest = span_between(at + strlen(NO_BREAK_SPACE), span_end(rest));
    }
    if (plain.length == 0)
        return;
    buffer_add(&plain, rest);
    reader->text = buffer_text(&plain);
    reader->at = plain.at;
}

void read_mermaid(Reader *reader) {
    replace_no_break_spaces(reader);
    Scope *scope = reader->scope;
    Chart chart = {reader,
                   reader->text.at,
                   links_begin(reader, NULL),
                   {.scope = scope},
                   {.scope = scope},
                   .subgraphs = names_new(scope),
                   .link_ids = names_new(scope)};
    Span heading = take_heading(&chart.at);
    reader->at = heading.at;
    if (heading.length == 0)
        fail_expecting(&chart, "\"flowchart\" or \"graph\"");
    if (!span_in(heading, "graph flowchart flowchart-elk"))
        reader_fail(reader,
                    "of Mermaid's diagrams only \"flowchart\" and \"graph\" are read, not \"%.*s\"",
                    SHOWN(heading));
    take_direction(&chart.at);
    for (skip_mermaid_space(&chart.at); *chart.at; skip_mermaid_space(&chart.at))
        read_statement(&chart);
    links_finish(&chart.links);
    drop_named_groups(reader, chart.subgraphs, &chart.labels);
    apply_labels(reader, &chart.labels);
}
