/* What the scripts in library/ need of C. None of it is part of the public interface. */
#include "tcl/commands.h"
#include "tcl/json.h"

static Tcl_Obj *run_write_json(Call *call) {
    Tcl_Channel channel = Tcl_GetChannel(call->interp, Tcl_GetString(call->args[0]), NULL);
    call_check(call, channel ? TCL_OK : TCL_ERROR);
    json_write(call, channel, call->args[1], call->args[2]);
    return NULL;
}

static Tcl_Obj *run_read_json(Call *call) {
    return json_read(call, call->args[0]);
}

/* The options of a command, so that the command line and the help never disagree with it. */
static Tcl_Obj *run_options(Call *call) {
    const Command *command = find_command(Tcl_GetString(call->args[0]));
    Tcl_Obj *names = call_hold(call, Tcl_NewObj());
    for (int i = 0; command && command->options[i]; i++)
        Tcl_ListObjAppendElement(NULL, names, Tcl_NewStringObj(command->options[i], -1));
    return names;
}

static Tcl_Obj *run_cores(Call *call) {
    return call_hold(call, Tcl_NewWideIntObj(machine_cores()));
}

const Command OUTPUT_COMMANDS[] = {
    {.name = "internal::writejson",
     .usage = "channel record shapes",
     .arity = 3,
     .run = run_write_json},
    {.name = "internal::readjson", .usage = "text", .arity = 1, .run = run_read_json},
    {.name = "internal::options", .usage = "command", .arity = 1, .run = run_options},
    {.name = "internal::cores", .usage = "", .run = run_cores},
    {0}};
