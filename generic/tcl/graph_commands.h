/* What the files behind ::minlob::graph and its handles share. */
#pragma once

#include "tcl/graph_handle.h"

/* Runs a method of the graph whose command is `self`. */
int graph_method(Tcl_Interp *interp, Graph *graph, Tcl_Command self, int objc,
                 Tcl_Obj *const objv[]);

/* The entry of `table` that objv[position] names, or NULL with an error in the interpreter. */
const Command *find_subcommand(Tcl_Interp *interp, const Command *table, int position, int objc,
                               Tcl_Obj *const objv[]);

#define READ_OPTIONS                                                                               \
    "-format", "-undirected", "-encoding", "-columns", "-header", "-names", "-index",              \
        "-separator", "-weights"

Tcl_Obj *run_graph_read(Call *call);
Tcl_Obj *run_graph_parse(Call *call);
Tcl_Obj *run_graph_write(Call *call);
Tcl_Obj *run_graph_serialize(Call *call);
Tcl_Obj *run_graph_deserialize(Call *call);
