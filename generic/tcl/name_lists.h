/*
 * Lists of the call's names, which are held. A Tcl value for each name
 * costs more than a pass over the graph. So where that would overrun the time limit or follow a
 * stop, a long list is made as text, which is the same value to a script.
 */
#pragma once

#include "tcl/call.h"

/* Made once, and held. */
Tcl_Obj *call_name(Call *call, int node);

Tcl_Obj *new_names(Call *call, const int *nodes, int count);

/* A list of lists of names. */
Tcl_Obj *new_name_groups(Call *call, Groups groups, int count);
