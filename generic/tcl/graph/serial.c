/*
 * The serial form of tcllib's struct::graph: for each node its name, attributes and outgoing arcs,
 * then the graph's attributes. An arc has a name, its target's position in that list, attributes,
 * and perhaps a weight.
 */
#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/graph/commands.h"
#include "tcl/name_lists.h"

enum { ITEMS_PER_NODE = 3 };

Tcl_Obj *run_graph_serialize(Call *call) {
    call_borrow_own_graph(call);
    const Digraph *digraph = call->digraph;
    Tcl_Obj *serial = call_hold(call, Tcl_NewObj()), *empty = call_hold(call, Tcl_NewObj());
    for (int v = 0; v < digraph->n; v++) {
        append(call, serial, call_name(call, v));
        append(call, serial, empty);
        Tcl_Obj *arcs = append_list(call, serial);
        FOR_OUT (digraph, v, a) {
            ensure_memory(call, 3 * (size_t)VALUE_BYTES);
            Tcl_Obj *arc[] = {Tcl_ObjPrintf("arc%d", a + 1),
                              Tcl_NewWideIntObj((Tcl_WideInt)digraph->out[a] * ITEMS_PER_NODE),
                              empty};
            append(call, arcs, Tcl_NewListObj(3, arc));
        }
        if (scope_spend(call->scope, 16 * ((int64_t)out_degree(digraph, v) + 1)))
            scope_fail(call->scope, STATUS_HOST, "serializing was interrupted");
    }
    append(call, serial, empty);
    return serial;
}

static _Noreturn void refuse(Call *call, const char *fault, Tcl_Obj *part) {
    scope_fail(call->scope, STATUS_USAGE,
               "not a serialization from struct::graph: %s, in \"%.100s\"", fault,
               Tcl_GetString(part));
}

static int target_of(Call *call, Tcl_Obj *arc, int order) {
    Tcl_Size count;
    Tcl_Obj **parts;
    if (Tcl_ListObjGetElements(NULL, arc, &count, &parts) != TCL_OK || count < 3 || count > 4)
        refuse(call, "an arc must have three or four parts", arc);
    double position;
    if (Tcl_GetDoubleFromObj(NULL, parts[1], &position) != TCL_OK || position < 0 ||
        position >= (double)order * ITEMS_PER_NODE || position != (int)position ||
        (int)position % ITEMS_PER_NODE != 0)
        refuse(call, "an arc must lead to the position of a node", arc);
    return (int)position / ITEMS_PER_NODE;
}

Tcl_Obj *run_graph_deserialize(Call *call) {
    Scope *scope = call->scope;
    int count;
    Tcl_Obj **items = get_list(call, call->args[0], &count);
    if (count % ITEMS_PER_NODE != 1)
        refuse(call, "there must be three items for each node, and one more", call->args[0]);
    Graph *graph = graph_new(scope);
    int order = count / ITEMS_PER_NODE;
    for (int v = 0; v < order; v++, items += ITEMS_PER_NODE) {
        if (names_add(scope, &graph->names, span_from_tcl(scope, items[0])) != v)
            refuse(call, "a node comes twice", items[0]);
        Tcl_Size arc_count;
        Tcl_Obj **arcs;
        if (Tcl_ListObjGetElements(NULL, items[2], &arc_count, &arcs) != TCL_OK)
            refuse(call, "a node's arcs must be a list", items[2]);
        for (Tcl_Size a = 0; a < arc_count; a++)
            graph_push_arc(scope, graph, v, target_of(call, arcs[a], order));
    }
    graph_finish(scope, graph);
    return call_adopt_graph(call, graph);
}
