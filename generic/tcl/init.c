/* The entry point for `load`. There is no Minlob_SafeInit, as the package reads files. */
#include <string.h>

#include "tcl/commands.h"
#include "tcl/graph_handle.h"

static const Command *const GROUPS[] = {SOLVE_COMMANDS,   STEP_COMMANDS,   PROBLEM_COMMANDS,
                                        HAMPATH_COMMANDS, OUTPUT_COMMANDS, NULL};

const Command *find_command(const char *name) {
    for (const Command *const *group = GROUPS; *group; group++)
        for (const Command *command = *group; command->name; command++)
            if (strcmp(command->name, name) == 0)
                return command;
    return NULL;
}

static int dispatch(void *command, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    return call_command(interp, command, NULL, 1, objc, objv);
}

DLLEXPORT int Minlob_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0) || graph_commands_init(interp) != TCL_OK)
        return TCL_ERROR;
    for (const Command *const *group = GROUPS; *group; group++)
        for (const Command *command = *group; command->name; command++) {
            Tcl_Obj *name = Tcl_ObjPrintf("::minlob::%s", command->name);
            Tcl_IncrRefCount(name);
            Tcl_CreateObjCommand(interp, Tcl_GetString(name), dispatch, (void *)command, NULL);
            Tcl_DecrRefCount(name);
        }
    return Tcl_PkgProvide(interp, "minlob", PACKAGE_VERSION);
}
