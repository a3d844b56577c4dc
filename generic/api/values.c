#include "api/values.h"

#include "base/size_limits.h"

const minlob_value_t *minlob_get(const minlob_value_t *dict, const char *key) {
    for (int i = dict && dict->kind == MINLOB_DICT ? dict->count - 2 : -1; i >= 0; i -= 2)
        if (dict->items[i].kind == MINLOB_TEXT && strcmp(dict->items[i].text, key) == 0)
            return &dict->items[i + 1];
    return NULL;
}

static bool are_groups(const minlob_value_t *value) {
    bool ascend = value->count == 0 || (value->starts && value->starts[0] >= 0);
    for (int i = 0; i < value->count && ascend; i++)
        ascend = value->starts[i] <= value->starts[i + 1];
    return ascend && (value->count == 0 || value->nodes || value->starts[value->count] == 0);
}

static bool is_whole(const minlob_value_t *value) {
    switch (value->kind) {
    case MINLOB_DECIMAL:
    case MINLOB_TEXT:
        return value->text;
    case MINLOB_LIST:
        return value->count == 0 || value->items;
    case MINLOB_DICT:
        return value->count == 0 || (value->items && value->count % 2 == 0);
    case MINLOB_INTEGERS:
        return value->count == 0 || value->integers;
    case MINLOB_NODES:
    case MINLOB_TREE:
        return value->count == 0 || value->nodes;
    case MINLOB_GROUPS:
        return are_groups(value);
    default:
        return (unsigned)value->kind <= MINLOB_TREE;
    }
}

static Value imported(Scope *scope, const minlob_value_t *value, int depth) {
    if (value->count < 0 || value->count > MAX_ARCS || !is_whole(value) || depth > MAX_NESTING)
        scope_fail(scope, STATUS_USAGE, "bad value of kind %d: %s", (int)value->kind,
                   depth > MAX_NESTING ? "it is nested too deeply" : "its fields do not fit");
    switch (value->kind) {
    case MINLOB_NOTHING:
        return (Value){0};
    case MINLOB_BOOLEAN:
        return boolean_value(value->integer);
    case MINLOB_INTEGER:
        return integer_value(value->integer);
    case MINLOB_REAL:
        return (Value){VALUE_REAL, .real = value->real};
    case MINLOB_DECIMAL:
    case MINLOB_TEXT:
        return text_value(value->text);
    case MINLOB_NODE:
        return (Value){VALUE_NODE, .integer = value->integer};
    case MINLOB_INTEGERS:
        return integers_value(value->integers, value->count);
    case MINLOB_NODES:
        return nodes_value(value->nodes, value->count);
    case MINLOB_GROUPS:
        return groups_value((Groups){(int *)value->starts, (int *)value->nodes}, value->count);
    case MINLOB_TREE:
        return tree_value(value->nodes, value->count);
    default:
        break;
    }
    Value *items = NEW(scope, Value, value->count);
    for (int i = 0; i < value->count; i++)
        items[i] = imported(scope, &value->items[i], depth + 1);
    return (Value){value->kind == MINLOB_DICT ? VALUE_DICT : VALUE_LIST, value->count,
                   .items = items};
}

Value from_caller(Scope *scope, const minlob_value_t *value) {
    return imported(scope, value, 0);
}

static void *copy_of(Scope *scope, const void *items, size_t count, size_t size) {
    void *copy = scope_alloc(scope, count, size);
    return count > 0 ? memcpy(copy, items, count * size) : copy;
}

static minlob_value_t text_for_caller(Scope *scope, minlob_kind_t kind, Span text) {
    return (minlob_value_t){kind, .text = copy_of(scope, text.at, text.length + 1, 1)};
}

static minlob_value_t list_for_caller(Scope *scope, Value value, const Names *texts) {
    Items items;
    value_items(scope, value, false, &items);
    minlob_value_t *copies = NEW(scope, minlob_value_t, items.count);
    for (int i = 0; i < items.count; i++)
        copies[i] = for_caller(scope, item_at(&items, i), texts);
    bool is_dict = value.kind == VALUE_DICT || value.kind == VALUE_GRAPH;
    return (minlob_value_t){is_dict ? MINLOB_DICT : MINLOB_LIST, items.count, .items = copies};
}

static minlob_value_t groups_for_caller(Scope *scope, Groups groups, int count) {
    const int *starts = count > 0 ? groups.start : (const int[]){0};
    return (minlob_value_t){MINLOB_GROUPS, count,
                            .nodes =
                                copy_of(scope, groups.items, (size_t)starts[count], sizeof(int)),
                            .starts = copy_of(scope, starts, (size_t)count + 1, sizeof(int))};
}

minlob_value_t for_caller(Scope *scope, Value value, const Names *texts) {
    minlob_value_t copy;
    size_t count = (size_t)value.count;
    if (texts && (value.kind == VALUE_NODES || value.kind == VALUE_GROUPS))
        return list_for_caller(scope, value, texts);
    switch (value.kind) {
    case VALUE_ABSENT:
        return (minlob_value_t){.kind = MINLOB_NOTHING};
    case VALUE_BOOLEAN:
        return (minlob_value_t){MINLOB_BOOLEAN, .integer = value.integer};
    case VALUE_INTEGER:
        return (minlob_value_t){MINLOB_INTEGER, .integer = value.integer};
    case VALUE_REAL:
        return (minlob_value_t){MINLOB_REAL, .real = value.real};
    case VALUE_DECIMAL:
        copy = text_for_caller(scope, MINLOB_DECIMAL, span_of(decimal_text(value.decimal).at));
        copy.real = decimal_to_double(value.decimal);
        return copy;
    case VALUE_TEXT:
        return text_for_caller(scope, MINLOB_TEXT, value.text);
    case VALUE_NODE:
        return texts ? text_for_caller(scope, MINLOB_TEXT, value_text(scope, texts, value))
                     : (minlob_value_t){MINLOB_NODE, .integer = value.integer};
    case VALUE_INTEGERS:
        return (minlob_value_t){MINLOB_INTEGERS, value.count,
                                .integers = copy_of(scope, value.integers, count, sizeof(int64_t))};
    case VALUE_NODES:
    case VALUE_TREE:
        return (minlob_value_t){value.kind == VALUE_TREE ? MINLOB_TREE : MINLOB_NODES, value.count,
                                .nodes = copy_of(scope, value.nodes, count, sizeof(int))};
    case VALUE_GROUPS:
        return groups_for_caller(scope, value.groups, value.count);
    default:
        return list_for_caller(scope, value, texts);
    }
}
