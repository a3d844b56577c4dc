#include "tcl/result.h"

#include <string.h>

#include "tcl/graph_handle.h"

Tcl_Obj *new_dict(Call *call) {
    return call_hold(call, Tcl_NewDictObj());
}

Tcl_Obj *new_list(Call *call) {
    return call_hold(call, Tcl_NewListObj(0, NULL));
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

void put_seconds(Tcl_Obj *dict, double seconds) {
    put(dict, "seconds", Tcl_NewDoubleObj((double)(int64_t)(seconds * 1e6) / 1e6));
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
    put_seconds(result, call_seconds(call));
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

const char *status_of_branching(const Branching *branching) {
    return branching->absent ? "none"
                             : status_of(branching->solution.leaves, branching->solution.bound);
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
