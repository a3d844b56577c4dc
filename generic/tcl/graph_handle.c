#include "tcl/graph_handle.h"

#include <stdio.h>
#include <stdlib.h>

#include "store/graph_edit.h"
#include "tcl/graph_commands.h"
#include "tcl/host.h"
#include "tcl/room.h"

static const char REGISTRY_KEY[] = "minlob graphs";

/* An interpreter's handles form a ring, with one link that has no graph. */
typedef struct Handle {
    struct Handle *previous, *next;
    Graph *graph;
    Tcl_Command command;
    unsigned long long serial; /* in the link with no graph: the last one given out */
} Handle;

static void delete_handle(void *data) {
    Handle *handle = data;
    handle->previous->next = handle->next;
    handle->next->previous = handle->previous;
    if (handle->graph)
        graph_release(handle->graph);
    free(handle);
}

static void delete_registry(void *data, Tcl_Interp *interp) {
    (void)interp;
    delete_handle(data);
}

static Handle *registry_of(Call *call) {
    Handle *registry = Tcl_GetAssocData(call->interp, REGISTRY_KEY, NULL);
    if (!registry) {
        registry = heap_resize(call->scope, NULL, 1, sizeof *registry);
        *registry = (Handle){.previous = registry, .next = registry};
        Tcl_SetAssocData(call->interp, REGISTRY_KEY, delete_registry, registry);
    }
    return registry;
}

Tcl_Obj *graph_handle_names(Tcl_Interp *interp) {
    Tcl_Obj *list = Tcl_NewObj();
    const Handle *registry = Tcl_GetAssocData(interp, REGISTRY_KEY, NULL);
    for (const Handle *handle = registry; handle && handle->next != registry;) {
        handle = handle->next;
        Tcl_Obj *name = Tcl_NewObj();
        Tcl_GetCommandFullName(interp, handle->command, name);
        Tcl_ListObjAppendElement(NULL, list, name);
    }
    return list;
}

static int dispatch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    const Handle *handle = data;
    Graph *graph = handle->graph;
    graph_retain(graph);
    int code = graph_method(interp, graph, handle->command, objc, objv);
    graph_release(graph);
    return code;
}

Graph *graph_from_handle(Tcl_Interp *interp, Tcl_Obj *handle) {
    Tcl_CmdInfo info;
    Tcl_Command command = Tcl_GetCommandFromObj(interp, handle);
    if (!command || !Tcl_GetCommandInfoFromToken(command, &info) || info.objProc != dispatch)
        return NULL;
    return ((Handle *)info.objClientData)->graph;
}

typedef struct Adoption {
    Tcl_Interp *interp;
    const Call *call;
    const Host *host;
    const Graph *graph;
    char name[48];
} Adoption;

static void undo_if_failed(void *data) {
    const Adoption *adoption = data;
    Tcl_CmdInfo info;
    if ((!adoption->call->succeeded || adoption->host->error) &&
        Tcl_GetCommandInfo(adoption->interp, adoption->name, &info) && info.objProc == dispatch &&
        ((Handle *)info.objClientData)->graph == adoption->graph)
        Tcl_DeleteCommand(adoption->interp, adoption->name);
}

Tcl_Obj *call_adopt_graph(Call *call, Graph *graph) {
    if (Tcl_InterpDeleted(call->interp))
        scope_fail(call->scope, STATUS_USAGE, "the interpreter has been deleted");
    Handle *registry = registry_of(call);
    Adoption *adoption = NEW(call->scope, Adoption, 1);
    *adoption = (Adoption){call->interp, call, call->scope->worker->budget->host, graph, ""};
    do
        (void)snprintf(adoption->name, sizeof adoption->name, "::minlob::graph%llu",
                       ++registry->serial);
    while (Tcl_FindCommand(call->interp, adoption->name, NULL, TCL_GLOBAL_ONLY));

    scope_defer(call->scope, undo_if_failed, adoption);
    Handle *handle = heap_resize(call->scope, NULL, 1, sizeof *handle);
    *handle = (Handle){.previous = registry->previous, .next = registry, .graph = graph};
    handle->previous->next = registry->previous = handle;
    graph_retain(graph);
    handle->command =
        Tcl_CreateObjCommand(call->interp, adoption->name, dispatch, handle, delete_handle);
    return call_hold(call, Tcl_NewStringObj(adoption->name, -1));
}

Tcl_Obj *call_new_graph(Call *call, const Digraph *digraph, Tcl_Obj *const *names) {
    Scope *scope = call->scope;
    Graph *graph = graph_new(scope);
    graph_reserve_arcs(scope, graph, digraph->m);
    for (int v = 0; v < digraph->n; v++) {
        int number = names_add(scope, &graph->names, span_from_tcl(scope, names[v]));
        REQUIRE(scope, number == v);
        FOR_OUT (digraph, v, a)
            graph_push_arc(scope, graph, v, digraph->out[a]);
    }
    graph_finish(scope, graph);
    return call_adopt_graph(call, graph);
}

typedef struct Loan {
    Graph *graph;
    int count;
    Tcl_Obj *names[];
} Loan;

static void end_loan(void *data) {
    Loan *loan = data;
    for (int v = 0; v < loan->count; v++)
        if (loan->names[v])
            Tcl_DecrRefCount(loan->names[v]);
    loan->graph->borrowers--;
    graph_release(loan->graph);
}

void call_borrow_own_graph(Call *call) {
    call->digraph = graph_digraph(call->scope, call->graph);
    int n = call->digraph->n;
    Loan *loan = scope_zeroed(call->scope, 1, sizeof *loan + (size_t)n * sizeof(Tcl_Obj *));
    loan->graph = call->graph;
    loan->count = n;
    graph_retain(call->graph);
    call->graph->borrowers++;
    scope_defer(call->scope, end_loan, loan);
    call->names = loan->names;
}

void call_borrow_graph(Call *call, Tcl_Obj *handle) {
    call->graph = graph_from_handle(call->interp, handle);
    if (!call->graph)
        scope_fail(call->scope, STATUS_USAGE,
                   "\"%.100s\" is not a graph: make one with minlob::graph create or read",
                   Tcl_GetString(handle));
    call_borrow_own_graph(call);
}

Tcl_Obj *call_name(Call *call, int node) {
    if (!call->names[node]) {
        call->names[node] = make_text(call, names_at(&call->graph->names, node));
        Tcl_IncrRefCount(call->names[node]);
    }
    return call->names[node];
}

int call_find_node(Call *call, Tcl_Obj *name) {
    return names_find(call->scope, &call->graph->names, span_from_tcl(call->scope, name));
}

int call_node(Call *call, Tcl_Obj *name) {
    return graph_node(call->scope, call->graph, span_from_tcl(call->scope, name));
}

static const char *name_for_checker(void *names, int node) {
    return names_at(names, node).at;
}

Checker call_checker(Call *call) {
    return (Checker){call->scope, call->digraph, name_for_checker, &call->graph->names};
}
