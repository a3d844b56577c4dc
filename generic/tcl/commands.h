/* The commands of the package, in groups. */
#pragma once

#include "tcl/call.h"

extern const Command SOLVE_COMMANDS[];   /* roots, solve, verify */
extern const Command STEP_COMMANDS[];    /* the steps of the fixed-parameter algorithm */
extern const Command PROBLEM_COMMANDS[]; /* the problems that translate to an instance */
extern const Command HAMPATH_COMMANDS[];
extern const Command OUTPUT_COMMANDS[]; /* what the scripts in library/ need of C */

/* NULL if there is none of that name. */
const Command *find_command(const char *name);

/* Checks the keys of a `solve` result. */
Verdict verify_solve(Call *call, Tcl_Obj *result);
