#include "tcl/values.h"

#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/handle.h"
#include "tcl/name_lists.h"

/* The host is the first member of its call. */
static Call *call_of(ValueHost *host) {
    return (Call *)host;
}

static Span read_text(ValueHost *host, void *handle) {
    return span_from_tcl(call_of(host)->scope, handle);
}

static bool read_as(void *handle, ValueKind kind, Value *typed) {
    *typed = (Value){.kind = kind};
    if (kind == VALUE_INTEGER)
        return read_integer(handle, &typed->integer);
    if (kind == VALUE_REAL)
        return Tcl_GetDoubleFromObj(NULL, handle, &typed->real) == TCL_OK;
    int flag = 0;
    int code = Tcl_GetBooleanFromObj(NULL, handle, &flag);
    typed->integer = flag;
    return code == TCL_OK;
}

/* A dict stays one, as it would lose its hash table and the forms of its values as a list. */
static Tcl_Obj **dict_items(Call *call, Tcl_Obj *dict, Tcl_Size *count) {
    Tcl_DictObjSize(NULL, dict, count);
    *count *= 2;
    Tcl_Obj **items = NEW(call->scope, Tcl_Obj *, *count + 2), **at = items;
    Tcl_DictSearch search;
    int done;
    for (Tcl_DictObjFirst(NULL, dict, &search, at, at + 1, &done); !done; at += 2)
        Tcl_DictObjNext(&search, at + 2, at + 3, &done);
    return items;
}

static bool read_items(ValueHost *host, void *handle, bool lasting, Items *items) {
    Call *call = call_of(host);
    Tcl_Obj *value = handle, **objects;
    Tcl_Size count;
    if (value->typePtr && strcmp(value->typePtr->name, "dict") == 0 && !value->bytes)
        objects = dict_items(call, value, &count);
    else if (Tcl_ListObjGetElements(NULL, value, &count, &objects) != TCL_OK)
        return false;
    items->handles = (void *const *)(lasting ? keep_items(call, count, objects) : objects);
    items->count = (int)MIN(count, INT_MAX);
    return true;
}

static bool read_member(ValueHost *host, void *handle, const char *key, void **member) {
    Tcl_Obj *name = Tcl_NewStringObj(key, -1), *value = NULL;
    Tcl_IncrRefCount(name);
    int code = Tcl_DictObjGet(NULL, handle, name, &value);
    Tcl_DecrRefCount(name);
    *member = value ? call_hold(call_of(host), value) : NULL;
    return code == TCL_OK;
}

Value from_tcl(Call *call, Tcl_Obj *value) {
    call->reader = (ValueHost){read_text, read_as, read_items, read_member};
    return (Value){VALUE_HOSTED, .host = &call->reader, .handle = value};
}

static Tcl_Obj *converted(Call *call, Value value);

static Tcl_Obj *new_list(Call *call, Value value) {
    Items items;
    value_items(call->scope, value, false, &items);
    Tcl_Obj *list = call_hold(call, Tcl_NewListObj(0, NULL));
    for (int i = 0; i < items.count; i++)
        append(call, list, converted(call, item_at(&items, i)));
    return list;
}

/* A large one stays a flat list, which is a dict to every script and spares a hash table. */
static Tcl_Obj *new_dict(Call *call, Value value) {
    enum { MOST_ITEMS = 200 };
    if (value.count > MOST_ITEMS)
        return new_list(call, value);
    Tcl_Obj *dict = call_hold(call, Tcl_NewDictObj());
    ensure_memory(call, (size_t)value.count * VALUE_BYTES);
    for (int i = 0; i < value.count; i += 2) {
        ensure_memory(call, 2 * value.items[i].text.length);
        Tcl_Obj *member = converted(call, value.items[i + 1]);
        Tcl_Obj *key = span_to_tcl(value.items[i].text);
        Tcl_IncrRefCount(key);
        Tcl_DictObjPut(NULL, dict, key, member);
        Tcl_DecrRefCount(key);
    }
    return dict;
}

static Tcl_Obj *new_graph(Call *call, Value nodes, Value arcs) {
    Scope *scope = call->scope;
    Graph *graph = graph_new(scope);
    int *number = NEW(scope, int, call->names->count);
    for (int i = 0; i < nodes.count; i++) {
        number[nodes.nodes[i]] = i;
        names_append(scope, &graph->names, names_at(call->names, nodes.nodes[i]));
    }
    graph_reserve_arcs(scope, graph, arcs.count / 2);
    for (int i = 0; i < arcs.count; i += 2)
        graph_push_arc(scope, graph, number[arcs.nodes[i]], number[arcs.nodes[i + 1]]);
    graph_finish(scope, graph);
    return call_adopt_graph(call, graph);
}

/* A scalar is not held: the caller passes it on before anything can fail. */
static Tcl_Obj *converted(Call *call, Value value) {
    Items pairs;
    switch (value.kind) {
    case VALUE_BOOLEAN:
    case VALUE_INTEGER:
        return Tcl_NewWideIntObj(value.integer);
    case VALUE_REAL:
        return Tcl_NewDoubleObj(value.real);
    case VALUE_DECIMAL:
        return Tcl_NewStringObj(decimal_text(value.decimal).at, -1);
    case VALUE_TEXT:
        return make_text(call, value.text);
    case VALUE_NODE:
        return call_name(call, (int)value.integer);
    case VALUE_DICT:
        return new_dict(call, value);
    case VALUE_GRAPH:
        return new_graph(call, member_of(value, "nodes"), member_of(value, "arcs"));
    case VALUE_NODES:
        return new_names(call, value.nodes, value.count);
    case VALUE_GROUPS:
        return new_name_groups(call, value.groups, value.count);
    case VALUE_TREE:
        value_items(call->scope, value, false, &pairs);
        Tcl_Obj *tree = new_names(call, pairs.list.nodes, pairs.count);
        scope_free(call->scope, (void *)pairs.list.nodes);
        return tree;
    case VALUE_HOSTED:
        return value.handle;
    default:
        return new_list(call, value);
    }
}

Tcl_Obj *to_tcl(Call *call, Value value) {
    return call_hold(call, converted(call, value));
}
