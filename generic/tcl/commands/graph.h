/* What the files behind ::minlob::graph and its handles share. */
#pragma once

#include "tcl/handle.h"

/* Creates ::minlob::graph. */
int graph_commands_init(Tcl_Interp *interp);

GraphMethod graph_method;

Tcl_Obj *run_graph_read(Call *call);
Tcl_Obj *run_graph_parse(Call *call);
Tcl_Obj *run_graph_write(Call *call);
Tcl_Obj *run_graph_serialize(Call *call);
Tcl_Obj *run_graph_deserialize(Call *call);
