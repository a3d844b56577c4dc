/* Between Tcl's values and those that know no host. */
#pragma once

#include "io/value/value.h"
#include "tcl/call.h"

/* Read only as far as it is needed. `value` must live until the call ends. */
Value from_tcl(Call *call, Tcl_Obj *value);

/* Held. Nodes get the call's names, and a graph becomes a new command. */
Tcl_Obj *to_tcl(Call *call, Value value);
