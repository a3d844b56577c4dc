/* Graph commands, as the other commands see them. */
#pragma once

#include "store/graph.h"
#include "tcl/call.h"
#include "tcl/text.h"

/* Runs a method of the graph whose command is `self`. */
typedef int GraphMethod(Tcl_Interp *interp, Graph *graph, Tcl_Command self, int objc,
                        Tcl_Obj *const objv[]);

/* Once for each interpreter, before the rest. */
int graph_handles_init(Tcl_Interp *interp, GraphMethod *method);

/*
 * Sets the call's `graph`, `digraph` and `names`. Until the call ends the graph refuses edits, and
 * outlives its command if a callback destroys that.
 */
void call_borrow_graph(Call *call, Tcl_Obj *handle);

/*
 * A new command for a finished graph, which it retains. Returns its name, held. If the call fails
 * later, the command is deleted again.
 */
Tcl_Obj *call_adopt_graph(Call *call, Graph *graph);

/* The graph behind a command, or NULL. It lives as long as the command, unless it is retained. */
Graph *graph_from_handle(Tcl_Interp *interp, Tcl_Obj *handle);

/* call_borrow_graph for the graph that the call already has. */
void call_borrow_own_graph(Call *call);

/* The full names of the interpreter's graph commands, oldest first. */
Tcl_Obj *graph_handle_names(Tcl_Interp *interp);
