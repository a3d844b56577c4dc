/* What the scripts in library/ need of C. None of it is part of the public interface. */
#include "io/formats.h"
#include "store/igraph/layout.h"
#include "tcl/arguments.h"
#include "tcl/commands.h"
#include "tcl/interrupt.h"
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

/* The format that a file's extension names, or nothing. */
static Tcl_Obj *run_format_of(Call *call) {
    const Format *format = format_of_path(Tcl_GetString(call->args[0]));
    return format ? call_hold(call, Tcl_NewStringObj(format->name, -1)) : NULL;
}

static Tcl_Obj *run_cores(Call *call) {
    return call_hold(call, Tcl_NewWideIntObj(machine_cores()));
}

static Tcl_Obj *run_catch_signals(Call *call) {
    (void)call;
    interrupt_finish_on_signals();
    return NULL;
}

/* A flat list of x and y for the nodes 0 to n-1, from a flat list of ends and one of lengths. */
static Tcl_Obj *run_layout(Call *call) {
    int n = (int)get_integer(call, call->args[0], "node count", 0, MAX_LAYOUT_NODES), ends, edges;
    Tcl_Obj **end_items = get_list(call, call->args[1], &ends);
    Tcl_Obj **length_items = get_list(call, call->args[2], &edges);
    REQUIRE(call->scope, ends == 2 * edges);
    Spring *springs = NEW(call->scope, Spring, edges);
    for (int i = 0; i < edges; i++) {
        springs[i].one = (int)get_integer(call, *end_items++, "node", 0, n - 1);
        springs[i].other = (int)get_integer(call, *end_items++, "node", 0, n - 1);
        springs[i].length = get_nonnegative(call, length_items[i], "length");
    }
    const Point *points = layout_springs(call->scope, n, springs, edges);
    Tcl_Obj *list = call_hold(call, Tcl_NewObj());
    for (int v = 0; v < n; v++) {
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewDoubleObj(points[v].x));
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewDoubleObj(points[v].y));
    }
    return list;
}

const Command OUTPUT_COMMANDS[] = {
    {.name = "internal::writejson",
     .usage = "channel parts shapes",
     .arity = 3,
     .run = run_write_json},
    {.name = "internal::readjson", .usage = "text", .arity = 1, .run = run_read_json},
    {.name = "internal::options", .usage = "command", .arity = 1, .run = run_options},
    {.name = "internal::formatof", .usage = "file", .arity = 1, .run = run_format_of},
    {.name = "internal::cores", .usage = "", .run = run_cores},
    {.name = "internal::catchsignals", .usage = "", .run = run_catch_signals},
    {.name = "internal::layout", .usage = "n ends lengths", .arity = 3, .run = run_layout},
    {0}};
