#include "tcl/result.h"

#include <string.h>

#include "tcl/graph_handle.h"
#include "tcl/room.h"

Tcl_Obj *new_dict(Call *call) {
    return call_hold(call, Tcl_NewDictObj());
}

Tcl_Obj *new_list(Call *call) {
    return call_hold(call, Tcl_NewListObj(0, NULL));
}

/* Not held: the caller passes it on before anything can fail. */
static Tcl_Obj *name_list(Call *call, const int *nodes, int count, Tcl_Obj **buffer) {
    for (int i = 0; i < count; i++)
        buffer[i] = call_name(call, nodes[i]);
    return make_list(call, count, buffer);
}

/* Names are made much faster in their own order, in which they lie in memory. */
static void prepare_names(Call *call, int needed) {
    if (needed < call->digraph->n / 2 || call->has_all_names)
        return;
    for (int v = 0; v < call->digraph->n; v++)
        call_name(call, v);
    call->has_all_names = true;
}

Tcl_Obj *new_names(Call *call, const int *nodes, int count) {
    prepare_names(call, count);
    Tcl_Obj **buffer = NEW(call->scope, Tcl_Obj *, count);
    Tcl_Obj *list = call_hold(call, name_list(call, nodes, count, buffer));
    scope_free(call->scope, buffer);
    return list;
}

Tcl_Obj *new_name_groups(Call *call, Groups groups, int count) {
    prepare_names(call, count > 0 ? groups.start[count] : 0);
    int longest = 0;
    for (int g = 0; g < count; g++)
        longest = MAX(longest, groups.start[g + 1] - groups.start[g]);
    Tcl_Obj *lists = new_list(call), **buffer = NEW(call->scope, Tcl_Obj *, longest);
    for (int g = 0; g < count; g++)
        append(call, lists,
               name_list(call, groups.items + groups.start[g],
                         groups.start[g + 1] - groups.start[g], buffer));
    scope_free(call->scope, buffer);
    return lists;
}

/* A flat list is a dict to every script, and spares a hash table until one is needed. */
Tcl_Obj *new_tree(Call *call, const int *parent) {
    IntList nodes = {.scope = call->scope};
    RESERVE(&nodes, 2 * call->digraph->n);
    for (int v = 0; v < call->digraph->n; v++)
        if (parent[v] != NONE)
            arcs_push(&nodes, v, parent[v]);
    Tcl_Obj *tree = new_names(call, nodes.at, nodes.count);
    scope_free(call->scope, nodes.at);
    return tree;
}

void put(Tcl_Obj *dict, const char *key, Tcl_Obj *value) {
    Tcl_Obj *name = Tcl_NewStringObj(key, -1);
    Tcl_IncrRefCount(name);
    Tcl_DictObjPut(NULL, dict, name, value);
    Tcl_DecrRefCount(name);
}

void put_text(Tcl_Obj *dict, const char *key, const char *text) {
    put(dict, key, text_to_tcl(text));
}

void put_integer(Tcl_Obj *dict, const char *key, int64_t number) {
    put(dict, key, Tcl_NewWideIntObj(number));
}

void put_node(Call *call, Tcl_Obj *dict, const char *key, int node) {
    if (node != NONE)
        put(dict, key, call_name(call, node));
}

/* What has kept the engines from a proof. */
static void put_hindrances(Call *call, Tcl_Obj *result) {
    Budget *budget = call->scope->worker->budget;
    if (budget->out_of_memory)
        put_integer(result, "outofmemory", 1);
    if (budget->width >= 0)
        put_integer(result, "width", budget->width);
}

Tcl_Obj *new_result(Call *call, Tcl_Obj *options, const char *status, const char *method) {
    Tcl_Obj *result = new_dict(call);
    put_text(result, "problem", call->command->name);
    put(result, "options", options);
    put_text(result, "status", status);
    put_text(result, "method", method);
    put(result, "seconds", Tcl_NewDoubleObj((double)(int64_t)(call_seconds(call) * 1e6) / 1e6));
    if (strcmp(status, "feasible") == 0 || strcmp(status, "unknown") == 0)
        put_hindrances(call, result);
    /* A cross-check makes several results in one call. */
    call->scope->worker->budget->out_of_memory = false;
    call->scope->worker->budget->width = -1;
    return result;
}

const char *status_of(int value, int bound) {
    return value == bound ? "optimal" : "feasible";
}

void put_solution(Call *call, Tcl_Obj *result, const Solution *solution) {
    IntList roots = {.scope = call->scope};
    for (int v = 0; v < call->digraph->n; v++)
        if (solution->parent[v] == NONE)
            PUSH(&roots, v);
    put_integer(result, "leaves", solution->leaves);
    put_integer(result, "internal", call->digraph->n - solution->leaves);
    put_integer(result, "bound", solution->bound);
    put(result, "roots", new_names(call, roots.at, roots.count));
    put(result, "tree", new_tree(call, solution->parent));
    put_certificate(call, result, solution->certificate);
}

void put_branching(Call *call, Tcl_Obj *result, const Branching *branching) {
    if (!branching->absent) {
        put_solution(call, result, &branching->solution);
        return;
    }
    put_integer(result, "leaves", 0);
    put_text(result, "reason", branching->absent);
    put(result, "sources", new_names(call, branching->sources.at, branching->sources.count));
}
