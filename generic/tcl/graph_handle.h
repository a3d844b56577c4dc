/* Graph commands, and the names of their nodes, as the other commands see them. */
#pragma once

#include "store/graph.h"
#include "tcl/call.h"
#include "tcl/text.h"

/* Creates ::minlob::graph. */
int graph_commands_init(Tcl_Interp *interp);

/*
 * Sets the call's `graph` and `digraph`. Until the call ends the graph refuses edits, and outlives
 * its command if a callback destroys that.
 */
void call_borrow_graph(Call *call, Tcl_Obj *handle);

/* The name of a node of the borrowed graph. Made once, and held until the call ends. */
Tcl_Obj *call_name(Call *call, int node);

/* The node with this name, or NONE. */
int call_find_node(Call *call, Tcl_Obj *name);

/* The same, but an unknown name is STATUS_NODE. */
int call_node(Call *call, Tcl_Obj *name);

/* A checker on the borrowed graph that knows its names. */
Checker call_checker(Call *call);

/*
 * A new graph command with the arcs of `digraph`, whose node i has the name names[i]. Returns the
 * command's name, held. If the call fails later, the command is deleted again.
 */
Tcl_Obj *call_new_graph(Call *call, const Digraph *digraph, Tcl_Obj *const *names);

/* The same for a finished graph, which the command retains. */
Tcl_Obj *call_adopt_graph(Call *call, Graph *graph);

/* The graph behind a command, or NULL. It lives as long as the command, unless it is retained. */
Graph *graph_from_handle(Tcl_Interp *interp, Tcl_Obj *handle);

/* call_borrow_graph for the graph that the call already has. */
void call_borrow_own_graph(Call *call);

/* The full names of the interpreter's graph commands, oldest first. */
Tcl_Obj *graph_handle_names(Tcl_Interp *interp);
