/*
 * Options and results as a tree that knows no host. A value owns nothing: what it points to lies in
 * a scope, or with the host.
 */
#pragma once

#include "store/decimal.h"

typedef enum ValueKind {
    VALUE_ABSENT,
    VALUE_BOOLEAN,  /* `integer` */
    VALUE_INTEGER,  /* `integer` */
    VALUE_REAL,     /* `real` */
    VALUE_DECIMAL,  /* `decimal` */
    VALUE_TEXT,     /* `text`, with a NUL after it */
    VALUE_NODE,     /* `integer` */
    VALUE_LIST,     /* `count` `items` */
    VALUE_DICT,     /* `count` `items`: keys and values in turn */
    VALUE_GRAPH,    /* a dict of the two lists `nodes` and `arcs`, in this order */
    VALUE_INTEGERS, /* `count` `integers` */
    VALUE_NODES,    /* `count` `nodes` */
    VALUE_GROUPS,   /* `count` `groups` of nodes */
    VALUE_TREE,     /* for each of `count` `nodes` its parent or NONE; a dict to the user */
    VALUE_HOSTED /* a `handle` that `host` reads on demand, for a host whose values have no type */
} ValueKind;

typedef struct Value Value;
typedef struct ValueHost ValueHost;

struct Value {
    ValueKind kind;
    int count;
    union {
        int64_t integer;
        double real;
        Decimal decimal;
        Span text;
        const Value *items;
        const int64_t *integers;
        const int *nodes;
        Groups groups;
        struct {
            ValueHost *host;
            void *handle;
        };
    };
};

/* A list as it is read. Of a dict these are its keys and values in turn. */
typedef struct Items {
    int count;
    Value list;
    void *const *handles;
} Items;

/* These answer as value_text, value_as, value_items and value_member do. */
struct ValueHost {
    Span (*text)(ValueHost *host, void *handle);
    bool (*as)(void *handle, ValueKind kind, Value *typed);
    bool (*items)(ValueHost *host, void *handle, bool lasting, Items *items);
    bool (*member)(ValueHost *host, void *handle, const char *key, void **member);
};

static inline bool value_exists(Value value) {
    return value.kind != VALUE_ABSENT;
}

static inline Value boolean_value(bool flag) {
    return (Value){VALUE_BOOLEAN, .integer = flag};
}

static inline Value integer_value(int64_t number) {
    return (Value){VALUE_INTEGER, .integer = number};
}

static inline Value decimal_value(Decimal number) {
    return (Value){VALUE_DECIMAL, .decimal = number};
}

static inline Value span_value(Span text) {
    return (Value){VALUE_TEXT, .text = text};
}

/* Absent for NULL. */
static inline Value text_value(const char *text) {
    return text ? span_value(span_of(text)) : (Value){0};
}

/* Absent for NONE. */
static inline Value node_value(int node) {
    return (Value){node == NONE ? VALUE_ABSENT : VALUE_NODE, .integer = node};
}

static inline Value integers_value(const int64_t *integers, int count) {
    return (Value){VALUE_INTEGERS, count, .integers = integers};
}

static inline Value nodes_value(const int *nodes, int count) {
    return (Value){VALUE_NODES, count, .nodes = nodes};
}

static inline Value groups_value(Groups groups, int count) {
    return (Value){VALUE_GROUPS, count, .groups = groups};
}

static inline Value tree_value(const int *parent, int n) {
    return (Value){VALUE_TREE, n, .nodes = parent};
}

/* A list of integers, from a copy of `numbers`. */
Value ints_value(Scope *scope, const int *numbers, int count);

/* `graph`, whose node i stands for nodes[i]. */
Value graph_value(Scope *scope, const Digraph *graph, const int *nodes);

/* A list or a dict that is being built. Start it as `{.scope = scope}`. */
typedef LIST_OF(Value) Values;

static inline Value list_value(const Values *items) {
    return (Value){VALUE_LIST, items->count, .items = items->at};
}

static inline Value dict_value(const Values *dict) {
    return (Value){VALUE_DICT, dict->count, .items = dict->at};
}

/* A copy of a VALUE_DICT that can be changed. */
Values dict_copy(Scope *scope, Value dict);

/* Adds or replaces the key. An absent value removes it. */
void put(Values *dict, const char *key, Value value);

static inline void put_text(Values *dict, const char *key, const char *text) {
    put(dict, key, text_value(text));
}

static inline void put_integer(Values *dict, const char *key, int64_t number) {
    put(dict, key, integer_value(number));
}

/* A scalar as a C string. A node shows its name, or its number if `names` is NULL. */
Span value_text(Scope *scope, const Names *names, Value value);

/* Reads a scalar as a boolean, an integer, a real or a decimal. False if it is none. */
bool value_as(Value value, ValueKind kind, Value *typed);

/* False if it is no list. Unless `lasting`, the items are valid only until the scope next polls. */
bool value_items(Scope *scope, Value value, bool lasting, Items *items);

static inline Value item_at(const Items *items, int i) {
    const Value *list = &items->list;
    switch (list->kind) {
    case VALUE_HOSTED:
        return (Value){VALUE_HOSTED, .host = list->host, .handle = items->handles[i]};
    case VALUE_INTEGERS:
        return integer_value(list->integers[i]);
    case VALUE_NODES:
        return (Value){VALUE_NODE, .integer = list->nodes[i]};
    case VALUE_GROUPS:
        return nodes_value(list->groups.items + list->groups.start[i],
                           list->groups.start[i + 1] - list->groups.start[i]);
    default:
        return list->items[i];
    }
}

/* False if it is no dict. `member` is absent if the key is. */
bool value_member(Value dict, const char *key, Value *member);

/* The same for a dict that we have made. */
static inline Value member_of(Value dict, const char *key) {
    Value member = {0};
    value_member(dict, key, &member);
    return member;
}

/* True for a VALUE_TEXT that is just this. */
static inline bool is_text(Value value, const char *text) {
    return value.kind == VALUE_TEXT && (value.text.length == 0 || *value.text.at == *text) &&
           strlen(text) == value.text.length && memcmp(value.text.at, text, value.text.length) == 0;
}
