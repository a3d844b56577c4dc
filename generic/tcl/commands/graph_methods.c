/* The methods of a graph command. */
#include "graph/components.h"
#include "problems/description.h"
#include "store/graph_edit.h"
#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/commands/graph.h"
#include "tcl/name_lists.h"
#include "tcl/values.h"

static Span name_argument(Call *call, int position) {
    return span_from_tcl(call->scope, call->args[position]);
}

static Span *name_arguments(Call *call) {
    Span *names = NEW(call->scope, Span, call->command->arity);
    for (int i = 0; i < call->command->arity; i++)
        names[i] = name_argument(call, i);
    return names;
}

static Tcl_Obj *run_node_insert(Call *call) {
    graph_insert_nodes(call->scope, call->graph, name_arguments(call), call->command->arity);
    return NULL;
}

static Tcl_Obj *run_node_delete(Call *call) {
    graph_delete_nodes(call->scope, call->graph, name_arguments(call), call->command->arity);
    return NULL;
}

static Tcl_Obj *run_node_exists(Call *call) {
    return Tcl_NewBooleanObj(names_find(call->scope, &call->graph->names, name_argument(call, 0)) !=
                             NONE);
}

static Tcl_Obj *run_arc_insert(Call *call) {
    Decimal weight = call->command->arity > 2 ? get_weight(call, call->args[2]) : NO_DECIMAL;
    graph_insert_arc(call->scope, call->graph, name_argument(call, 0), name_argument(call, 1),
                     weight);
    return NULL;
}

static Tcl_Obj *run_arc_weight(Call *call) {
    Span tail = name_argument(call, 0), head = name_argument(call, 1);
    if (call->command->arity > 2)
        graph_set_weight(call->scope, call->graph, tail, head, get_weight(call, call->args[2]));
    Decimal weight = graph_weight(call->scope, call->graph, tail, head);
    return decimal_exists(weight) ? to_tcl(call, decimal_value(weight)) : NULL;
}

static Tcl_Obj *run_arc_delete(Call *call) {
    graph_delete_arc(call->scope, call->graph, name_argument(call, 0), name_argument(call, 1));
    return NULL;
}

static Tcl_Obj *run_arc_exists(Call *call) {
    return Tcl_NewBooleanObj(
        graph_has_arc(call->scope, call->graph, name_argument(call, 0), name_argument(call, 1)));
}

static Tcl_Obj *list_of_all(Call *call, const Names *names) {
    Tcl_Obj *list = call_hold(call, Tcl_NewObj());
    for (int i = 0; i < names->count; i++)
        append(call, list, make_text(call, names_at(names, i)));
    return list;
}

static Tcl_Obj *run_nodes(Call *call) {
    graph_settle_edits(call->scope, call->graph);
    return list_of_all(call, &call->graph->names);
}

static Tcl_Obj *run_arcs(Call *call) {
    call_borrow_own_graph(call);
    const int *ends = graph_arcs(call->scope, call->graph);
    Tcl_Obj *list = call_hold(call, Tcl_NewListObj(0, NULL));
    for (int i = 0; i < 2 * call->digraph->m; i++)
        append(call, list, call_name(call, ends[i]));
    return list;
}

static Tcl_Obj *run_order(Call *call) {
    return Tcl_NewWideIntObj(graph_order(call->graph));
}

static Tcl_Obj *run_size(Call *call) {
    return Tcl_NewWideIntObj(graph_size(call->graph));
}

static Tcl_Obj *neighbours(Call *call, Side side) {
    IntList nodes = graph_neighbours(call->scope, call->graph, name_argument(call, 0), side);
    Tcl_Obj *list = call_hold(call, Tcl_NewObj());
    for (int i = 0; i < nodes.count; i++)
        append(call, list, make_text(call, names_at(&call->graph->names, nodes.at[i])));
    return list;
}

static Tcl_Obj *run_successors(Call *call) {
    return neighbours(call, SUCCESSORS);
}

static Tcl_Obj *run_predecessors(Call *call) {
    return neighbours(call, PREDECESSORS);
}

static Tcl_Obj *run_info(Call *call) {
    call_borrow_own_graph(call);
    return to_tcl(call, describe_graph(call->scope, call->graph));
}

static Tcl_Obj *run_warnings(Call *call) {
    return list_of_all(call, &call->graph->origin.warnings);
}

static Tcl_Obj *new_subgraph(Call *call, IntList nodes) {
    bool *keep = NEW_ZEROED(call->scope, bool, call->digraph->n);
    for (int i = 0; i < nodes.count; i++)
        keep[nodes.at[i]] = true;
    return call_adopt_graph(call, graph_subgraph(call->scope, call->graph, keep));
}

static Tcl_Obj *run_reachable(Call *call) {
    call_borrow_own_graph(call);
    int start = graph_node(call->scope, call->graph, name_argument(call, 0));
    return new_subgraph(call, reachable_from(call->scope, call->digraph, &start, 1, NULL));
}

static Tcl_Obj *run_subgraph(Call *call) {
    call_borrow_own_graph(call);
    int count;
    Tcl_Obj **names = get_list(call, call->args[0], &count);
    IntList nodes = {.scope = call->scope};
    for (int i = 0; i < count; i++)
        PUSH(&nodes, graph_node(call->scope, call->graph, span_from_tcl(call->scope, names[i])));
    return new_subgraph(call, nodes);
}

static Tcl_Obj *run_copy(Call *call) {
    return call_adopt_graph(call, graph_copy(call->scope, call->graph));
}

static const char NAMES_USAGE[] = "name ?name ...?", WEIGHT_USAGE[] = "from to ?weight?";

static const Command NODE_METHODS[] = {{"delete", NAMES_USAGE, 1, .run = run_node_delete},
                                       {"exists", "name", 1, .run = run_node_exists},
                                       {"insert", NAMES_USAGE, 1, .run = run_node_insert},
                                       {0}};

static const Command ARC_METHODS[] = {{"delete", "from to", 2, .run = run_arc_delete},
                                      {"exists", "from to", 2, .run = run_arc_exists},
                                      {"insert", WEIGHT_USAGE, 2, .run = run_arc_insert},
                                      {"weight", WEIGHT_USAGE, 2, .run = run_arc_weight},
                                      {0}};

/* graph_method itself deals with those that have no `run`. */
static const Command METHODS[] = {
    {.name = "arc"},
    {.name = "arcs", .run = run_arcs},
    {.name = "copy", .run = run_copy},
    {.name = "destroy"},
    {.name = "info", .run = run_info},
    {.name = "node"},
    {.name = "nodes", .run = run_nodes},
    {.name = "order", .run = run_order},
    {"predecessors", "name", 1, .run = run_predecessors},
    {"reachable", "name", 1, .run = run_reachable},
    {.name = "serialize", .run = run_graph_serialize},
    {.name = "size", .run = run_size},
    {"subgraph", "names", 1, .run = run_subgraph},
    {"successors", "name", 1, .run = run_successors},
    {.name = "warnings", .run = run_warnings},
    {"write", "file", 1, .options = {"-format", "-escape"}, .run = run_graph_write},
    {0}};

static int run_group(Tcl_Interp *interp, Graph *graph, const Command *group, int objc,
                     Tcl_Obj *const objv[]) {
    const Command *found = find_subcommand(interp, group, 2, objc, objv);
    if (!found)
        return TCL_ERROR;
    Command method = *found;
    if (method.usage == NAMES_USAGE)
        method.arity = MAX(1, objc - 3);
    if (method.usage == WEIGHT_USAGE && objc - 3 == 3)
        method.arity = 3;
    return call_command(interp, &method, graph, 3, objc, objv);
}

int graph_method(Tcl_Interp *interp, Graph *graph, Tcl_Command self, int objc,
                 Tcl_Obj *const objv[]) {
    const Command *method = find_subcommand(interp, METHODS, 1, objc, objv);
    if (!method)
        return TCL_ERROR;
    if (method->run)
        return call_command(interp, method, graph, 2, objc, objv);
    if (strcmp(method->name, "destroy") != 0)
        return run_group(interp, graph,
                         strcmp(method->name, "arc") == 0 ? ARC_METHODS : NODE_METHODS, objc, objv);
    if (objc > 2) {
        Tcl_WrongNumArgs(interp, 2, objv, NULL);
        return TCL_ERROR;
    }
    Tcl_DeleteCommandFromToken(interp, self);
    return TCL_OK;
}
