/*
 * Lists of the borrowed graph's names, held like all values of a result. A Tcl value for each name
 * costs more than a pass over the graph. So where that would overrun the time limit, a long list is
 * made as text, which is the same value to a script.
 */
#pragma once

#include "tcl/call.h"

Tcl_Obj *new_names(Call *call, const int *nodes, int count);

/* A list of lists of names. */
Tcl_Obj *new_name_groups(Call *call, Groups groups, int count);

/* The dict from child to parent. */
Tcl_Obj *new_tree(Call *call, const int *parent);
