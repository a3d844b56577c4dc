/* What the scripts in library/ need of C. None of it is part of the public interface. */
#include "io/formats.h"
#include "io/queries.h"
#include "problems/commands.h"
#include "problems/description.h"
#include "problems/reading.h"
#include "store/igraph/layout.h"
#include "tcl/allocation.h"
#include "tcl/arguments.h"
#include "tcl/commands/tables.h"
#include "tcl/interrupt.h"
#include "tcl/values.h"

typedef struct ChannelWriter {
    JsonWriter json;
    Call *call;
    Tcl_Channel channel;
} ChannelWriter;

static void drain(JsonWriter *json) {
    const ChannelWriter *writer = (ChannelWriter *)json;
    Tcl_Interp *interp = writer->call->interp;
    if (Tcl_Write(writer->channel, json->text.at, (Tcl_Size)json->text.length) < 0) {
        Tcl_SetObjResult(interp,
                         Tcl_ObjPrintf("cannot write the result: %s", Tcl_PosixError(interp)));
        call_check(writer->call, TCL_ERROR);
    }
    json->text.length = 0;
}

/* One line with the keys of the labels and of the result. */
static Tcl_Obj *run_write_json(Call *call) {
    Tcl_Channel channel = Tcl_GetChannel(call->interp, Tcl_GetString(call->args[0]), NULL);
    call_check(call, channel ? TCL_OK : TCL_ERROR);
    Value stamp[] = {text_value("formatversion"), integer_value(FORMAT_VERSION)};
    Value dicts[] = {from_tcl(call, call->args[2]),
                     from_tcl(call, call->args[1]),
                     {VALUE_DICT, 2, .items = stamp}};
    ChannelWriter writer = {result_writer(call->scope, dicts[1]), call, channel};
    writer.json.drain = drain;
    json_write(&writer.json, dicts, 3);
    buffer_add_byte(&writer.json.text, '\n');
    drain(&writer.json);
    return NULL;
}

static Tcl_Obj *run_read_json(Call *call) {
    return to_tcl(call,
                  read_stored_result(call->scope, span_from_tcl(call->scope, call->args[0]).at));
}

static Tcl_Obj *run_describe(Call *call) {
    return to_tcl(call, describe_commands(call->scope));
}

static Tcl_Obj *run_describe_reading(Call *call) {
    return to_tcl(call, describe_command(call->scope, reading_signature()));
}

/* The format that a file's extension names, or nothing. */
static Tcl_Obj *run_format_of(Call *call) {
    const Format *format = format_of_path(Tcl_GetString(call->args[0]));
    return format ? call_hold(call, Tcl_NewStringObj(format->name, -1)) : NULL;
}

/* The sets in the bytes of a query file, and the warnings. The encoding may be empty. */
static Tcl_Obj *run_column_sets(Call *call) {
    Scope *scope = call->scope;
    const char *encoding = Tcl_GetString(call->args[1]);
    Tcl_Size length = 0;
    const char *data = (const char *)Tcl_GetByteArrayFromObj(call->args[0], &length);
    REQUIRE(scope, data);
    Buffer bytes = {.scope = scope};
    buffer_add(&bytes, (Span){data, (size_t)length});
    ColumnSets read =
        read_column_sets(scope, &bytes, &(ReadOptions){.encoding = *encoding ? encoding : NULL});
    Value *names = NEW(scope, Value, read.sets.start[read.count]);
    for (int i = 0; i < read.sets.start[read.count]; i++)
        names[i] = span_value(names_at(read.columns, read.sets.items[i]));
    Values sets = {.scope = scope};
    for (const int *start = read.sets.start; start < read.sets.start + read.count; start++)
        PUSH(&sets, (Value){VALUE_LIST, start[1] - start[0], .items = names + start[0]});
    Value both[] = {list_value(&sets), names_value(scope, read.warnings)};
    return to_tcl(call, (Value){VALUE_LIST, 2, .items = both});
}

static Tcl_Obj *run_cores(Call *call) {
    return call_hold(call, Tcl_NewWideIntObj(machine_cores()));
}

static Tcl_Obj *run_catch_signals(Call *call) {
    (void)call;
    interrupt_finish_on_signals();
    return NULL;
}

static Tcl_Obj *run_ignores_interrupt(Call *call) {
    return call_hold(call, Tcl_NewBooleanObj(interrupt_is_ignored()));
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

const Command INTERNAL_COMMANDS[] = {
    {.name = "internal::writejson",
     .usage = "channel result labels",
     .arity = 3,
     .run = run_write_json},
    {.name = "internal::readjson", .usage = "text", .arity = 1, .run = run_read_json},
    {.name = "internal::describe", .usage = "", .run = run_describe},
    {.name = "internal::describereading", .usage = "", .run = run_describe_reading},
    {.name = "internal::formatof", .usage = "file", .arity = 1, .run = run_format_of},
    {.name = "internal::columnsets", .usage = "bytes encoding", .arity = 2, .run = run_column_sets},
    {.name = "internal::cores", .usage = "", .run = run_cores},
    {.name = "internal::catchsignals", .usage = "", .run = run_catch_signals},
    {.name = "internal::ignoresinterrupt", .usage = "", .run = run_ignores_interrupt},
    {.name = "internal::layout", .usage = "n ends lengths", .arity = 3, .run = run_layout},
    {0}};
