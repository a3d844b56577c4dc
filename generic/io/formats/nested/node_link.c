/*
 * Graphs in JSON: a list of nodes and one of links, as NetworkX, D3, vis.js, graphology and the
 * JSON Graph Format have them; or Cytoscape's elements. The lists may come in either order.
 */
#include "io/formats/nested/json_items.h"
#include "io/formats/nodes.h"
#include "io/formats/parsers.h"

typedef struct Document {
    Reader *reader;
    Declarations nodes;
    Links links;
    LabelList labels;
    Names *parents;
    JsonScanner node_list, link_list; /* at their starts; `at` is NULL if there is none */
    Direction direction;
    bool has_elements, has_named_ends;
    bool lacks_ids, has_unnumbered_id, by_position;
} Document;

/* JSON has no comments, but people put some on top. */
static const char *after_comments(const char *at) {
    for (at += strspn(at, " \t\n"); at[0] == '/'; at += strspn(at, " \t\n")) {
        const char *end = at[1] == '/' ? strchr(at, '\n') : at[1] == '*' ? strstr(at, "*/") : NULL;
        if (!end)
            break;
        at = end + 1 + (*end == '*');
    }
    return at;
}

bool recognize_json(Span text) {
    const char *at = after_comments(text.at);
    at += *at == '[' ? 1 + strspn(at + 1, " \t\n") : 0;
    if (*at != '{')
        return false;
    at += 1 + strspn(at + 1, " \t\n");
    const char *close = *at == '"' ? at + 1 + strcspn(at + 1, "\"\n") : "";
    return *close == '"' && close[1 + strspn(close + 1, " \t\n")] == ':';
}

/* Moves to the next item of a list, and has messages name its line. */
static bool next_item(Reader *reader, JsonScanner *json) {
    if (!json_next_item(json))
        return false;
    json_peek(json);
    reader->at = json->at;
    reader_spend(reader, 16);
    return true;
}

/* Unlike json_skip, it can be stopped within a long list. */
static void skip_value(Reader *reader, JsonScanner *json) {
    if (json_peek(json) != JSON_ARRAY) {
        json_skip(json);
        return;
    }
    for (json_enter(json, JSON_ARRAY); next_item(reader, json);)
        json_skip(json);
}

static void read_direction(Document *document, Span key, Span value) {
    if (span_is(key, "directed") && !span_in(value, "true 1 false 0"))
        reader_fail(document->reader, "\"directed\" may be true or false, not \"%.*s\"",
                    SHOWN(value));
    if (span_is(key, "directed") || span_in(value, "directed undirected"))
        document->direction = direction_if(span_in(value, "true 1 directed"));
}

/* Finds the lists and the direction. What an inner object says yields to the outer one. */
static void survey(Document *document, JsonScanner *json) { // NOLINT(misc-no-recursion): 3 levels
    json_enter(json, JSON_OBJECT);
    bool is_top = json->depth == 1;
    for (Span key; json_next_key(json, &key); reader_spend(document->reader, 16)) {
        JsonType type = json_peek(json);
        bool is_array = type == JSON_ARRAY, is_object = type == JSON_OBJECT;
        bool is_elements = span_is(key, "elements");
        document->reader->at = json->at;
        document->has_elements |= is_elements && (is_array || is_object);
        if ((is_array || is_object) && span_in(key, "nodes vertices") &&
            (is_top || !document->node_list.at))
            document->node_list = *json;
        if (is_array && span_in(key, "links edges arcs") && (is_top || !document->link_list.at))
            document->link_list = *json;
        if (is_array && is_elements)
            document->node_list = document->link_list = *json;
        if (is_object && json->depth < 3 && span_in(key, "graph elements options"))
            survey(document, json);
        else if (!is_array && !is_object && type != JSON_NULL && span_in(key, "directed type") &&
                 (is_top || document->direction == DIRECTION_UNSTATED))
            read_direction(document, key, json_scalar(json));
        else
            skip_value(document->reader, json);
    }
}

static bool is_link(const Item *item) {
    return either_field(item, FIELD_SOURCE, FIELD_FROM).at &&
           either_field(item, FIELD_TARGET, FIELD_TO).at;
}

static bool has_one_list(const Document *document) {
    return document->node_list.at == document->link_list.at;
}

static void add_node(Document *document, const Item *item) {
    Reader *reader = document->reader;
    int position = document->nodes.declared.count;
    Span id = either_field(item, FIELD_ID, FIELD_KEY);
    Span label = either_field(item, FIELD_LABEL, FIELD_NAME);
    DecimalText number;
    if (!id.at) {
        document->lacks_ids = true;
        label = either_field(item, FIELD_NAME, FIELD_LABEL);
        number = decimal_text((Decimal){position, 0});
        id = document->has_named_ends ? label : span_of(number.at);
    }
    if (!id.at)
        reader_fail(reader, "the node has no \"id\"");
    declare_node(&document->nodes, id);
    document->has_unnumbered_id |= parse_count(id) != position;
    if (label.at && (document->lacks_ids || reader->options->labels == CHOICE_YES))
        PUSH(&document->labels, (Label){position, label});
    if (item->is_wrapped && item->fields[FIELD_PARENT].at)
        names_add(reader->scope, document->parents, item->fields[FIELD_PARENT]);
}

static void read_nodes(Document *document) {
    JsonScanner json = document->node_list;
    JsonType type = json_peek(&json);
    json_enter(&json, type);
    for (Span key = {0};
         type == JSON_OBJECT ? json_next_key(&json, &key) : next_item(document->reader, &json);) {
        document->reader->at = json.at;
        Item item = take_json_node(&document->links, &json);
        if (key.at)
            item.fields[FIELD_ID] = key;
        if (!has_one_list(document) || !is_link(&item))
            add_node(document, &item);
    }
}

static bool first_link_has_named_end(Document *document) {
    JsonScanner json = document->link_list;
    json_enter(&json, JSON_ARRAY);
    return has_one_list(document) || (next_item(document->reader, &json) &&
                                      take_json_link(&document->links, &json, NONE).has_named_end);
}

/* Older programs give the ends as positions in the list of nodes. Ids win where they fit too. */
static bool ends_are_positions(Document *document) {
    Reader *reader = document->reader;
    Names *ids = &reader->graph->names;
    JsonScanner json = document->link_list;
    bool are_ids = true;
    for (json_enter(&json, JSON_ARRAY); next_item(reader, &json);) {
        Item link = take_json_link(&document->links, &json, NONE);
        Span ends[] = {either_field(&link, FIELD_SOURCE, FIELD_FROM),
                       either_field(&link, FIELD_TARGET, FIELD_TO)};
        for (int i = 0; i < 2; i++) {
            int64_t position = parse_count(ends[i]);
            if (link.has_named_end || position == NONE || position >= ids->count)
                return false;
            are_ids &= names_find(reader->scope, ids, ends[i]) != NONE;
        }
    }
    if (!are_ids && parse_count(names_at(ids, 0)) != NONE)
        reader_warn(
            reader,
            "some links name no node's id, so all ends are read as positions in the list of nodes");
    return !are_ids;
}

static int node_at_end(Document *document, Span end) {
    return document->by_position ? (int)parse_count(end) : mention_node(&document->nodes, end);
}

static Direction direction_of(const Document *document, const Item *link) {
    if (span_in(link->fields[FIELD_DIRECTED], "true false"))
        return direction_if(span_is(link->fields[FIELD_DIRECTED], "true"));
    return span_is(link->fields[FIELD_UNDIRECTED], "true") ? DIRECTION_EDGE : document->direction;
}

static void read_links(Document *document) {
    Links *links = &document->links;
    JsonScanner json = document->link_list;
    for (json_enter(&json, JSON_ARRAY); next_item(document->reader, &json);) {
        JsonScanner ahead = json;
        if (has_one_list(document)) {
            Item element = take_json_node(links, &ahead);
            if (!is_link(&element)) {
                json = ahead;
                continue;
            }
        }
        int record = links_record(links, DEFAULT_RECORD);
        Item link = take_json_link(links, &json, record);
        if (!is_link(&link))
            reader_fail(document->reader, "the link needs a \"source\" and a \"target\"");
        int from = node_at_end(document, either_field(&link, FIELD_SOURCE, FIELD_FROM));
        int to = node_at_end(document, either_field(&link, FIELD_TARGET, FIELD_TO));
        links_add(links, (Link){from, to, direction_of(document, &link), record});
    }
    links_finish(links);
}

static void find_lists(Document *document) {
    Reader *reader = document->reader;
    JsonScanner json = json_scanner(reader->scope, reader->text.at);
    json.at = after_comments(json.at);
    json.allows_non_numbers = true;
    if (json_peek(&json) == JSON_ARRAY) {
        document->node_list = document->link_list = json;
        skip_value(reader, &json);
    } else {
        survey(document, &json);
    }
    json_finish(&json);
    reader->at = reader->text.at;
}

void read_json(Reader *reader) {
    Document document = {reader,
                         declarations_begin(reader),
                         links_begin(reader, NULL),
                         {.scope = reader->scope},
                         .parents = names_new(reader->scope)};
    find_lists(&document);
    if (!document.link_list.at && !(document.has_elements && document.node_list.at))
        reader_fail(reader, "this JSON is no graph that minlob reads: it has no list \"links\", "
                            "\"edges\" or \"elements\"");
    document.has_named_ends = !document.link_list.at || first_link_has_named_end(&document);
    if (document.node_list.at)
        read_nodes(&document);
    int declared = document.nodes.declared.count;
    document.by_position =
        !document.has_named_ends && document.has_unnumbered_id && ends_are_positions(&document);
    if (document.link_list.at)
        read_links(&document);
    if (has_one_list(&document) && declared > 0 && !reader->graph->arc_count &&
        !document.has_elements)
        reader_fail(reader,
                    "this JSON list is no graph: no item links a \"source\" to a \"target\"");
    if (declared > 0)
        declarations_finish(&document.nodes);
    drop_named_groups(reader, document.parents, &document.labels);
    apply_labels(reader, &document.labels);
}
