#include "io/formats/nested/json_items.h"

static const char *const FIELD_KEYS[FIELD_COUNT] = {"name",   "label",    "id",        "key",
                                                    "source", "target",   "from",      "to",
                                                    "parent", "directed", "undirected"};

/* A tuple, which NetworkX writes as an array, is named by its text without the spaces. */
static Span take_tuple(JsonScanner *json) {
    const char *at = json->at;
    json_skip(json);
    Buffer name = {.scope = json->scope};
    for (bool is_quoted = false; at < json->at; at++) {
        is_quoted ^= *at == '"';
        if (is_quoted || !is_space(*at))
            buffer_add_byte(&name, *at);
        if (*at == '\\')
            buffer_add_byte(&name, *++at);
    }
    return buffer_text(&name);
}

static Field field_of(Span key) {
    Field field = FIELD_NAME;
    while (field < FIELD_COUNT && (key.length == 0 || to_lower(key.at[0]) != FIELD_KEYS[field][0] ||
                                   !span_is(key, FIELD_KEYS[field])))
        field++;
    return field;
}

// NOLINTBEGIN(misc-no-recursion): the scanner bounds the depth.
static void read_object(Links *links, JsonScanner *json, Item *item, int record);

/* After a simulation, D3's links hold their nodes whole. */
static Span take_name(Links *links, JsonScanner *json) {
    JsonType type = json_peek(json);
    if (type != JSON_OBJECT)
        return type == JSON_ARRAY ? take_tuple(json) : json_scalar(json);
    Item node = {0};
    read_object(links, json, &node, NONE);
    return either_field(&node, FIELD_ID, FIELD_NAME);
}

/* Of an inner object, the fields before `limit` stand in for those that the item lacks. */
static void read_inner_object(Links *links, JsonScanner *json, Item *item, int record,
                              Field limit) {
    Item inner = {0};
    read_object(links, json, &inner, record);
    item->is_wrapped |= limit > FIELD_ID && !item->fields[FIELD_ID].at && inner.fields[FIELD_ID].at;
    item->has_named_end |= limit > FIELD_SOURCE && inner.has_named_end;
    for (Field field = FIELD_NAME; field < limit; field++)
        if (!item->fields[field].at)
            item->fields[field] = inner.fields[field];
}

static void read_member(Links *links, JsonScanner *json, Item *item, int record, Span key) {
    JsonType type = json_peek(json);
    Field field = field_of(key);
    bool is_end = field >= FIELD_SOURCE && field <= FIELD_TO;
    bool is_scalar = type != JSON_OBJECT && type != JSON_ARRAY;
    if (type == JSON_OBJECT && span_in(key, "data attributes metadata")) {
        read_inner_object(links, json, item, record, span_is(key, "data") ? FIELD_COUNT : FIELD_ID);
    } else if (type == JSON_NULL || !(is_scalar || is_end || field == FIELD_ID)) {
        json_skip(json);
    } else {
        Span value = take_name(links, json);
        /* "ID" or "Source" counts only if the usual spelling is not there. */
        if (field < FIELD_COUNT && (!item->fields[field].at || key.at[0] == FIELD_KEYS[field][0]))
            item->fields[field] = value;
        item->has_named_end |= is_end && type != JSON_NUMBER;
        if (record != NONE && !is_end && is_scalar)
            links_set(links, record, key, value);
    }
}

static void read_object(Links *links, JsonScanner *json, Item *item, int record) {
    json_enter(json, JSON_OBJECT);
    for (Span key; json_next_key(json, &key); reader_spend(links->reader, 16))
        read_member(links, json, item, record, key);
}
// NOLINTEND(misc-no-recursion)

Item take_json_node(Links *links, JsonScanner *json) {
    Item item = {0};
    if (json_peek(json) == JSON_OBJECT)
        read_object(links, json, &item, NONE);
    else
        item.fields[FIELD_ID] = take_name(links, json);
    return item;
}

Item take_json_link(Links *links, JsonScanner *json, int record) {
    static const char *const keys[] = {"source", "target", "weight"};
    Item item = {0};
    if (json_peek(json) != JSON_ARRAY) {
        read_object(links, json, &item, record);
        return item;
    }
    json_enter(json, JSON_ARRAY);
    for (int i = 0; json_next_item(json); i++) {
        if (i > 2)
            reader_fail(links->reader,
                        "a link has two ends and perhaps a weight, but this has more");
        bool has_attributes = i == 2 && json_peek(json) == JSON_OBJECT;
        read_member(links, json, &item, record, span_of(has_attributes ? "attributes" : keys[i]));
    }
    return item;
}
