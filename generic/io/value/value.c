#include "io/value/value.h"

#include "base/text.h"
#include "io/text/scan.h"

Value ints_value(Scope *scope, const int *numbers, int count) {
    int64_t *wide = NEW(scope, int64_t, count);
    for (int i = 0; i < count; i++)
        wide[i] = numbers[i];
    return integers_value(wide, count);
}

Value graph_value(Scope *scope, const Digraph *graph, const int *nodes) {
    IntList ends = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            arcs_push(&ends, nodes[v], nodes[graph->out[a]]);
    Values dict = {.scope = scope};
    put(&dict, "nodes", nodes_value(nodes, graph->n));
    put(&dict, "arcs", nodes_value(ends.at, ends.count));
    return (Value){VALUE_GRAPH, dict.count, .items = dict.at};
}

Values dict_copy(Scope *scope, Value dict) {
    Values copy = {.scope = scope};
    for (int i = 0; i < dict.count; i++)
        PUSH(&copy, dict.items[i]);
    return copy;
}

/* Of a key that comes twice, the last counts. */
static int position_of(Value dict, const char *key) {
    for (int i = dict.count - 2; i >= 0; i -= 2)
        if (is_text(dict.items[i], key))
            return i;
    return NONE;
}

void put(Values *dict, const char *key, Value value) {
    int at = position_of(dict_value(dict), key);
    if (at == NONE && value_exists(value)) {
        PUSH(dict, text_value(key));
        PUSH(dict, value);
    } else if (value_exists(value)) {
        dict->at[at + 1] = value;
    } else if (at != NONE) {
        dict->count -= 2;
        memmove(dict->at + at, dict->at + at + 2, (size_t)(dict->count - at) * sizeof value);
    }
}

Span value_text(Scope *scope, const Names *names, Value value) {
    if (value.kind == VALUE_HOSTED)
        return value.host->text(value.host, value.handle);
    if (value.kind == VALUE_TEXT)
        return value.text;
    if (value.kind == VALUE_NODE && names && value.integer >= 0 && value.integer < names->count)
        return names_at(names, (int)value.integer);
    Text text = {.scope = scope};
    if (value.kind == VALUE_BOOLEAN || value.kind == VALUE_INTEGER || value.kind == VALUE_NODE)
        text_printf(&text, "%lld", (long long)value.integer);
    else if (value.kind == VALUE_DECIMAL)
        text_printf(&text, "%s", decimal_text(value.decimal).at);
    else if (value.kind == VALUE_REAL)
        text_printf(&text, "%g", value.real);
    else
        return span_of(value.count > 0 ? "[...]" : "");
    return span_of(text.at);
}

static bool parse_integer(Span text, int64_t *number) {
    bool is_negative = text.length > 0 && text.at[0] == '-';
    Span digits = span_after(text, is_negative);
    *number = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (!is_digit(digits.at[i]) || __builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, (digits.at[i] - '0') * (is_negative ? -1 : 1), number))
            return false;
    return digits.length > 0;
}

static bool integer_of(Value value, int64_t *number) {
    if (value.kind == VALUE_TEXT)
        return parse_integer(value.text, number);
    *number = value.integer;
    return value.kind == VALUE_INTEGER || value.kind == VALUE_BOOLEAN;
}

static Decimal decimal_of(Value value) {
    switch (value.kind) {
    case VALUE_INTEGER:
        return (Decimal){value.integer, 0};
    case VALUE_REAL:
        return decimal_of_double(value.real);
    case VALUE_DECIMAL:
        return value.decimal;
    case VALUE_TEXT:
        return decimal_parse(value.text, '.');
    default:
        return NO_DECIMAL;
    }
}

bool value_as(Value value, ValueKind kind, Value *typed) {
    if (value.kind == VALUE_HOSTED && kind != VALUE_DECIMAL)
        return value.host->as(value.handle, kind, typed);
    if (value.kind == VALUE_HOSTED)
        value = span_value(value.host->text(value.host, value.handle));
    *typed = value;
    if (value.kind == kind)
        return true;
    if (kind == VALUE_BOOLEAN || kind == VALUE_INTEGER) {
        int64_t number = is_text(value, "true");
        bool is_word = kind == VALUE_BOOLEAN && (number || is_text(value, "false"));
        if (!is_word && !integer_of(value, &number))
            return false;
        *typed = kind == VALUE_BOOLEAN ? boolean_value(number) : integer_value(number);
        return true;
    }
    Decimal number = decimal_of(value);
    if (!decimal_exists(number))
        return false;
    *typed = kind == VALUE_REAL ? (Value){VALUE_REAL, .real = decimal_to_double(number)}
                                : decimal_value(number);
    return true;
}

static Value children_and_parents(Scope *scope, Value tree) {
    IntList pairs = {.scope = scope};
    RESERVE(&pairs, 2 * tree.count);
    for (int v = 0; v < tree.count; v++)
        if (tree.nodes[v] != NONE)
            arcs_push(&pairs, v, tree.nodes[v]);
    return nodes_value(pairs.at, pairs.count);
}

bool value_items(Scope *scope, Value value, bool lasting, Items *items) {
    if (value.kind == VALUE_TREE)
        value = children_and_parents(scope, value);
    *items = (Items){value.count, value, NULL};
    if (value.kind == VALUE_HOSTED)
        return value.host->items(value.host, value.handle, lasting, items);
    return value.kind >= VALUE_LIST || !value_exists(value);
}

bool value_member(Value dict, const char *key, Value *member) {
    *member = (Value){0};
    if (dict.kind == VALUE_HOSTED) {
        bool is_dict = dict.host->member(dict.host, dict.handle, key, &dict.handle);
        if (is_dict && dict.handle)
            *member = dict;
        return is_dict;
    }
    if (dict.kind != VALUE_DICT && dict.kind != VALUE_GRAPH)
        return false;
    int at = position_of(dict, key);
    if (at != NONE)
        *member = dict.items[at + 1];
    return true;
}
