/*
 * The serial form of tcllib's struct::graph: for each node its name, attributes and outgoing arcs,
 * then the graph's attributes. An arc has a name, its target's position in that list, attributes,
 * and perhaps a weight.
 */
#include <stdlib.h>

#include "store/weights.h"
#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/commands/graph.h"
#include "tcl/name_lists.h"

enum { ITEMS_PER_NODE = 3 };

/* By arc of the digraph. NULL if the graph has no weights. */
static const Decimal *weights_by_arc(Call *call) {
    if (!call->graph->weighted)
        return NULL;
    const int *ends = graph_arcs(call->scope, call->graph);
    Decimal *weights = NEW(call->scope, Decimal, call->digraph->m);
    for (size_t a = 0; a < (size_t)call->digraph->m; a++)
        weights[digraph_find_arc(call->digraph, ends[2 * a], ends[2 * a + 1])] =
            call->graph->weights[a];
    return weights;
}

Tcl_Obj *run_graph_serialize(Call *call) {
    call_borrow_own_graph(call);
    const Digraph *digraph = call->digraph;
    const Decimal *weights = weights_by_arc(call);
    Tcl_Obj *serial = call_hold(call, Tcl_NewObj()), *empty = call_hold(call, Tcl_NewObj());
    for (int v = 0; v < digraph->n; v++) {
        append(call, serial, call_name(call, v));
        append(call, serial, empty);
        Tcl_Obj *arcs = append_list(call, serial);
        FOR_OUT (digraph, v, a) {
            ensure_memory(call, 4 * (size_t)VALUE_BYTES);
            bool has_weight = weights && decimal_exists(weights[a]);
            Tcl_Obj *arc[] = {Tcl_ObjPrintf("arc%d", a + 1),
                              Tcl_NewWideIntObj((Tcl_WideInt)digraph->out[a] * ITEMS_PER_NODE),
                              empty, has_weight ? text_to_tcl(decimal_text(weights[a]).at) : NULL};
            append(call, arcs, Tcl_NewListObj(3 + has_weight, arc));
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

static void add_arc(Call *call, Graph *graph, int tail, Tcl_Obj *arc, int order) {
    Tcl_Size count;
    Tcl_Obj **parts;
    if (Tcl_ListObjGetElements(NULL, arc, &count, &parts) != TCL_OK || count < 3 || count > 4)
        refuse(call, "an arc must have three or four parts", arc);
    double position;
    if (Tcl_GetDoubleFromObj(NULL, parts[1], &position) != TCL_OK || position < 0 ||
        position >= (double)order * ITEMS_PER_NODE || position != (int)position ||
        (int)position % ITEMS_PER_NODE != 0)
        refuse(call, "an arc must lead to the position of a node", arc);
    Decimal weight = count == 4 ? read_decimal(call, parts[3]) : NO_DECIMAL;
    int head = (int)position / ITEMS_PER_NODE;
    graph_push_weighted_arc(call->scope, graph, tail, head, weight);
}

/* struct::graph lets any arc have any value as its weight, or none. */
static void keep_weights_if_complete(Scope *scope, Graph *graph) {
    int count = 0;
    for (int a = 0; a < graph->arc_count; a++)
        count += decimal_exists(graph->weights[a]);
    if (count > 0 && count == graph->arc_count)
        return;
    if (count > 0)
        names_append(scope, &graph->origin.warnings,
                     span_of("the weights are dropped, as some arcs have no number for theirs"));
    graph->weighted = false;
    free(graph->weights);
    graph->weights = NULL;
}

Tcl_Obj *run_graph_deserialize(Call *call) {
    Scope *scope = call->scope;
    int count;
    Tcl_Obj **items = get_list(call, call->args[0], &count);
    if (count % ITEMS_PER_NODE != 1)
        refuse(call, "there must be three items for each node, and one more", call->args[0]);
    Graph *graph = graph_new(scope);
    graph->weighted = true;
    int order = count / ITEMS_PER_NODE;
    for (int v = 0; v < order; v++, items += ITEMS_PER_NODE) {
        if (names_add(scope, &graph->names, span_from_tcl(scope, items[0])) != v)
            refuse(call, "a node comes twice", items[0]);
        Tcl_Size arc_count;
        Tcl_Obj **arcs;
        if (Tcl_ListObjGetElements(NULL, items[2], &arc_count, &arcs) != TCL_OK)
            refuse(call, "a node's arcs must be a list", items[2]);
        for (Tcl_Size a = 0; a < arc_count; a++)
            add_arc(call, graph, v, arcs[a], order);
    }
    keep_weights_if_complete(scope, graph);
    graph_finish(scope, graph);
    graph_warn_of_rounding(scope, graph);
    return call_adopt_graph(call, graph);
}
