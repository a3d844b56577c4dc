/* The entry point for `load`. There is no Minlob_SafeInit, as the package reads files. */
#include <pthread.h>
#include <stdio.h>

#include "tcl/commands/graph.h"
#include "tcl/commands/tables.h"

enum { LONGEST_PATH = 4096 };

/* `load {} Minlob $child` runs no package index, so we note where library/init.tcl was found. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char remembered[LONGEST_PATH];

static Tcl_Obj *run_remember_scripts(Call *call) {
    const char *path = Tcl_GetString(call->args[0]);
    pthread_mutex_lock(&lock);
    if (snprintf(remembered, sizeof remembered, "%s", path) >= LONGEST_PATH)
        remembered[0] = 0;
    pthread_mutex_unlock(&lock);
    return NULL;
}

static const Command LOADING_COMMANDS[] = {
    {.name = "internal::rememberscripts", .usage = "file", .arity = 1, .run = run_remember_scripts},
    {0}};

static int source_scripts(Tcl_Interp *interp) {
    pthread_mutex_lock(&lock);
    Tcl_Obj *path = remembered[0] ? Tcl_NewStringObj(remembered, -1) : NULL;
    pthread_mutex_unlock(&lock);
    if (!path)
        return TCL_OK;
    Tcl_IncrRefCount(path);
    int code = Tcl_FSEvalFileEx(interp, path, "utf-8");
    Tcl_DecrRefCount(path);
    return code;
}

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
    create_commands(interp, LOADING_COMMANDS);
    if (source_scripts(interp) != TCL_OK)
        return TCL_ERROR;
    return Tcl_PkgProvide(interp, "minlob", PACKAGE_VERSION);
}
