/* The entry point for `load`. There is no Minlob_SafeInit, as the package reads files. */
#include "tcl/commands.h"
#include "tcl/graph_commands.h"

static int dispatch(void *command, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    return call_command(interp, command, NULL, 1, objc, objv);
}

static void create_commands(Tcl_Interp *interp, const Command *commands) {
    for (const Command *command = commands; command->name; command++) {
        Tcl_Obj *name = Tcl_ObjPrintf("::minlob::%s", command->name);
        Tcl_IncrRefCount(name);
        Tcl_CreateObjCommand(interp, Tcl_GetString(name), dispatch, (void *)command, NULL);
        Tcl_DecrRefCount(name);
    }
}

DLLEXPORT int Minlob_Init(Tcl_Interp *interp) {
    if (!Tcl_InitStubs(interp, "8.6-", 0) || graph_commands_init(interp) != TCL_OK)
        return TCL_ERROR;
    create_commands(interp, problem_commands());
    create_commands(interp, INTERNAL_COMMANDS);
    return Tcl_PkgProvide(interp, "minlob", PACKAGE_VERSION);
}
