/* Another Tcl extension, which passes graphs to minlob and takes graphs from it. */
#include <minlob.h>
#include <tcl.h>

/* triangle ?name name name? */
static int triangle(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)data;
    const char *names[3];
    for (int i = 0; i < 3 && objc == 4; i++)
        names[i] = Tcl_GetString(objv[i + 1]);
    igraph_t graph;
    igraph_full(&graph, 3, IGRAPH_UNDIRECTED, IGRAPH_NO_LOOPS);
    int code = Minlob_NewGraph(interp, &graph, objc == 4 ? names : NULL);
    igraph_destroy(&graph);
    return code;
}

/* arcsOf graph */
static int arcs_of(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)data;
    const igraph_t *graph;
    if (Minlob_GetGraphFromObj(interp, objv[objc - 1], &graph) != TCL_OK)
        return TCL_ERROR;
    Tcl_Obj *ends = Tcl_NewObj();
    for (igraph_integer_t arc = 0; arc < igraph_ecount(graph); arc++) {
        Tcl_ListObjAppendElement(NULL, ends, Tcl_NewWideIntObj(IGRAPH_FROM(graph, arc)));
        Tcl_ListObjAppendElement(NULL, ends, Tcl_NewWideIntObj(IGRAPH_TO(graph, arc)));
    }
    Tcl_SetObjResult(interp, ends);
    return TCL_OK;
}

DLLEXPORT int Neighbour_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0))
        return TCL_ERROR;
    Tcl_CreateObjCommand(interp, "triangle", triangle, NULL, NULL);
    Tcl_CreateObjCommand(interp, "arcsOf", arcs_of, NULL, NULL);
    return TCL_OK;
}
