#include "tcl/claims.h"

#include <string.h>

#include "tcl/arguments.h"
#include "tcl/graph_handle.h"

#define INVALID(call, ...) scope_fail((call)->scope, STATUS_INVALID, __VA_ARGS__)

Tcl_Obj *claim_optional(Call *call, Tcl_Obj *dict, const char *key) {
    Tcl_Obj *name = Tcl_NewStringObj(key, -1), *value = NULL;
    Tcl_IncrRefCount(name);
    int code = Tcl_DictObjGet(NULL, dict, name, &value);
    Tcl_DecrRefCount(name);
    if (code != TCL_OK)
        INVALID(call, "expected a dict with the key \"%s\", but got \"%.60s\"", key,
                Tcl_GetString(dict));
    return value ? call_hold(call, value) : NULL;
}

Tcl_Obj *claim(Call *call, Tcl_Obj *dict, const char *key) {
    Tcl_Obj *value = claim_optional(call, dict, key);
    if (!value)
        INVALID(call, "the result lacks the key \"%s\"", key);
    return value;
}

int64_t claimed_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most) {
    int64_t number;
    if (!read_integer(value, &number) || number < least || number > most)
        INVALID(call, "\"%s\" holds \"%.60s\", which is no integer from %lld to %lld", what,
                Tcl_GetString(value), (long long)least, (long long)most);
    return number;
}

int claim_count(Call *call, Tcl_Obj *dict, const char *key) {
    return (int)claimed_integer(call, claim(call, dict, key), key, 0, INT_MAX);
}

bool claim_is(Call *call, Tcl_Obj *dict, const char *key, const char *text) {
    return strcmp(Tcl_GetString(claim(call, dict, key)), text) == 0;
}

bool claim_flag(Call *call, Tcl_Obj *dict, const char *key) {
    Tcl_Obj *value = claim_optional(call, dict, key);
    int flag = 0;
    if (value && Tcl_GetBooleanFromObj(NULL, value, &flag) != TCL_OK)
        INVALID(call, "\"%s\" holds \"%.60s\", which is no boolean", key, Tcl_GetString(value));
    return flag;
}

static int claimed_node(Call *call, Tcl_Obj *name, const char *what) {
    int node = call_find_node(call, name);
    if (node == NONE)
        INVALID(call, "\"%s\" names \"%.200s\", which is no node of the graph", what,
                Tcl_GetString(name));
    return node;
}

int claim_node(Call *call, Tcl_Obj *dict, const char *key) {
    Tcl_Obj *name = claim_optional(call, dict, key);
    return name ? claimed_node(call, name, key) : NONE;
}

Tcl_Obj **claimed_list(Call *call, Tcl_Obj *value, const char *what, int *count) {
    Tcl_Size length;
    if (Tcl_ListObjLength(NULL, value, &length) != TCL_OK)
        INVALID(call, "\"%s\" is no list", what);
    return get_list(call, value, count);
}

static void append_nodes(Call *call, Tcl_Obj *names, const char *what, IntList *nodes) {
    int count;
    Tcl_Obj **items = claimed_list(call, names, what, &count);
    RESERVE(nodes, count);
    for (int i = 0; i < count; i++)
        nodes->at[nodes->count++] = claimed_node(call, items[i], what);
}

IntList claimed_nodes(Call *call, Tcl_Obj *names, const char *what) {
    IntList nodes = {.scope = call->scope};
    append_nodes(call, names, what, &nodes);
    return nodes;
}

Groups claimed_node_groups(Call *call, Tcl_Obj *lists, const char *what, int *count) {
    Tcl_Obj **groups = claimed_list(call, lists, what, count);
    int *start = NEW_ZEROED(call->scope, int, *count + 1);
    IntList nodes = {.scope = call->scope};
    RESERVE(&nodes, 1);
    for (int g = 0; g < *count; g++) {
        append_nodes(call, groups[g], what, &nodes);
        start[g + 1] = nodes.count;
    }
    return (Groups){start, nodes.at};
}

int *claimed_tree(Call *call, Tcl_Obj *tree) {
    IntList nodes = claimed_nodes(call, tree, "tree");
    if (nodes.count % 2 != 0)
        INVALID(call, "\"tree\" is no dict from child to parent");
    int *parent = ints_filled(call->scope, call->digraph->n, NONE);
    for (int i = 0; i < nodes.count; i += 2) {
        if (parent[nodes.at[i]] != NONE)
            INVALID(call, "\"%.200s\" has two parents",
                    Tcl_GetString(call_name(call, nodes.at[i])));
        parent[nodes.at[i]] = nodes.at[i + 1];
    }
    scope_free(call->scope, nodes.at);
    return parent;
}

void claim_equals(Call *call, Tcl_Obj *dict, const char *key, int actual) {
    int claimed = claim_count(call, dict, key);
    if (claimed != actual)
        INVALID(call, "\"%s\" is given as %d, but it is %d", key, claimed, actual);
}

Verdict claim_verdict(Call *call, Tcl_Obj *result, int value, int proven) {
    int bound = claim_count(call, result, "bound");
    if (bound > value)
        INVALID(call, "the bound %d is above the solution's value %d", bound, value);
    const char *status = bound == value ? "optimal" : "feasible";
    if (!claim_is(call, result, "status", status))
        INVALID(call, "the status must be %s with value %d and bound %d", status, value, bound);
    return proven >= value ? VERDICT_OPTIMAL : VERDICT_FEASIBLE;
}
