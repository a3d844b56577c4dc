/* The commands of the package, apart from those of graphs. */
#pragma once

#include "tcl/call.h"

/* Those of the table of problems. */
const Command *problem_commands(void);

/* What the scripts in library/ need of C. */
extern const Command INTERNAL_COMMANDS[];

Command command_for(const Signature *signature, Tcl_Obj *(*run)(Call *call));

/* With the values of the call, whose command was made for this signature. */
Request call_request(Call *call, const Signature *signature);
