/* The commands for the problems that translate to an instance. Each has a file of its own. */
#pragma once

#include "tcl/call.h"

Tcl_Obj *run_pathcover(Call *call);
Verdict verify_pathcover(Call *call, Tcl_Obj *result);
