#include "tcl/handle.h"

#include <stdio.h>
#include <stdlib.h>

#include "tcl/allocation.h"
#include "tcl/host.h"

static const char REGISTRY_KEY[] = "minlob graphs";

/* An interpreter's handles form a ring, with one link that has no graph. */
typedef struct Handle {
    struct Handle *previous, *next;
    Graph *graph;
    Tcl_Command command;
    GraphMethod *method;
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

int graph_handles_init(Tcl_Interp *interp, GraphMethod *method) {
    Handle *registry = Tcl_GetAssocData(interp, REGISTRY_KEY, NULL);
    if (registry) {
        registry->method = method;
        return TCL_OK;
    }
    registry = malloc(sizeof *registry);
    if (!registry) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj("out of memory", -1));
        return TCL_ERROR;
    }
    *registry = (Handle){.previous = registry, .next = registry, .method = method};
    Tcl_SetAssocData(interp, REGISTRY_KEY, delete_registry, registry);
    return TCL_OK;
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
    int code = handle->method(interp, graph, handle->command, objc, objv);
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
    Handle *registry = Tcl_GetAssocData(call->interp, REGISTRY_KEY, NULL);
    Adoption *adoption = NEW(call->scope, Adoption, 1);
    *adoption = (Adoption){call->interp, call, call->scope->worker->budget->host, graph, ""};
    do
        (void)snprintf(adoption->name, sizeof adoption->name, "::minlob::graph%llu",
                       ++registry->serial);
    while (Tcl_FindCommand(call->interp, adoption->name, NULL, TCL_GLOBAL_ONLY));

    scope_defer(call->scope, undo_if_failed, adoption);
    Handle *handle = heap_resize(call->scope, NULL, 1, sizeof *handle);
    *handle = (Handle){.previous = registry->previous,
                       .next = registry,
                       .graph = graph,
                       .method = registry->method};
    handle->previous->next = registry->previous = handle;
    graph_retain(graph);
    handle->command =
        Tcl_CreateObjCommand(call->interp, adoption->name, dispatch, handle, delete_handle);
    return call_hold(call, Tcl_NewStringObj(adoption->name, -1));
}

static void end_loan(void *data) {
    Graph *graph = data;
    graph->borrowers--;
    graph_release(graph);
}

void call_borrow_own_graph(Call *call) {
    call->digraph = graph_digraph(call->scope, call->graph);
    call->names = &call->graph->names;
    graph_retain(call->graph);
    call->graph->borrowers++;
    scope_defer(call->scope, end_loan, call->graph);
}

void call_borrow_graph(Call *call, Tcl_Obj *handle) {
    call->graph = graph_from_handle(call->interp, handle);
    if (!call->graph)
        scope_fail(call->scope, STATUS_USAGE,
                   "\"%.100s\" is not a graph: make one with minlob::graph create or read",
                   Tcl_GetString(handle));
    call_borrow_own_graph(call);
}
