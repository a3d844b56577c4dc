/* The functions of minlob.h that pass graphs between this extension and another. */
#include "api/minlob.h"
#include "store/igraph/convert.h"
#include "tcl/handle.h"

/* A command that also carries the arguments that are no Tcl values. */
typedef struct Import {
    Command command;
    const igraph_t *graph;
    const char *const *names;
} Import;

/* The caller has linked to this library, but no interpreter need have loaded it. */
static bool package_ready(Tcl_Interp *interp) {
    return Tcl_InitStubs(interp, "8.6-", 0) && Tcl_PkgRequire(interp, "minlob", PACKAGE_VERSION, 1);
}

typedef struct Export {
    Command command;
    const igraph_t **lent;
} Export;

static Tcl_Obj *run_export(Call *call) {
    call_borrow_graph(call, call->args[0]);
    *((const Export *)call->command)->lent = graph_igraph(call->scope, call->graph);
    return NULL;
}

int Minlob_GetGraphFromObj(Tcl_Interp *interp, Tcl_Obj *command, const igraph_t **graph) {
    const igraph_t *lent = NULL;
    Export export = {{.arity = 1, .run = run_export}, &lent};
    if (!package_ready(interp) ||
        call_command(interp, &export.command, NULL, 0, 1, &command) != TCL_OK)
        return TCL_ERROR;
    if (!graph_from_handle(interp, command)) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj("an event handler has destroyed the graph", -1));
        return TCL_ERROR;
    }
    *graph = lent;
    return TCL_OK;
}

static Tcl_Obj *run_import(Call *call) {
    const Import *import = (const Import *)call->command;
    return call_adopt_graph(call, graph_from_igraph(call->scope, import->graph, import->names));
}

int Minlob_NewGraph(Tcl_Interp *interp, const igraph_t *graph, const char *const *names) {
    Import import = {{.run = run_import}, graph, names};
    Tcl_Obj *const no_words[1] = {NULL};
    if (!package_ready(interp))
        return TCL_ERROR;
    return call_command(interp, &import.command, NULL, 0, 0, no_words);
}
