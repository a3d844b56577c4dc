#include "tcl/call.h"

#include <string.h>

#include "model/finishing.h"
#include "tcl/arguments.h"
#include "tcl/graph_handle.h"
#include "tcl/host.h"
#include "tcl/result.h"
#include "tcl/room.h"

/* The nodes and arcs from which a pass over the graph, in which nothing polls, takes a while. */
enum { LARGE_GRAPH = 50000 };

void call_check(Call *call, int code) {
    if (code != TCL_OK)
        scope_fail(call->scope, STATUS_HOST, "the interpreter holds the error");
}

static void release_value(void *data) {
    Tcl_Obj *value = data;
    Tcl_DecrRefCount(value);
}

Tcl_Obj *call_hold(Call *call, Tcl_Obj *value) {
    Tcl_IncrRefCount(value);
    scope_defer(call->scope, release_value, value);
    need_room(call, 4 * (size_t)VALUE_BYTES);
    return value;
}

double call_seconds(const Call *call) {
    return clock_seconds() - call->scope->worker->budget->started;
}

static int parse_words(Call *call, int skip, int objc, Tcl_Obj *const objv[]) {
    const Command *command = call->command;
    int first_option = skip + command->arity;
    if (objc < first_option || (objc - first_option) % 2 != 0 ||
        (objc > first_option && !command->options[0])) {
        const char *options = command->options[0] ? " ?-option value ...?" : "";
        Tcl_Obj *usage = command->arity > 0 ? Tcl_ObjPrintf("%s%s", command->usage, options)
                                            : Tcl_NewStringObj(options + (*options != 0), -1);
        Tcl_IncrRefCount(usage);
        const char *text = Tcl_GetString(usage);
        Tcl_WrongNumArgs(call->interp, skip, objv, *text ? text : NULL);
        Tcl_DecrRefCount(usage);
        return TCL_ERROR;
    }
    for (int i = first_option, index; i < objc; i += 2) {
        if (Tcl_GetIndexFromObj(call->interp, objv[i], command->options, "option", 0, &index))
            return TCL_ERROR;
        call->values[index] = objv[i + 1];
    }
    call->args = objv + skip;
    return TCL_OK;
}

static bool is_solver(const Command *command) {
    for (const char *const *option = command->options; *option; option++)
        if (strcmp(*option, "-timelimit") == 0)
            return true;
    return false;
}

static Tcl_Obj *techniques_used(Call *call) {
#define TECHNIQUE_NAME(constant, name) name,
    static const char *const names[] = {TECHNIQUES(TECHNIQUE_NAME)};
    Tcl_Obj *list = new_list(call);
    for (int i = 0; i < TECHNIQUE_COUNT; i++)
        if (call->scope->worker->budget->techniques >> i & 1U)
            append(call, list, text_to_tcl(names[i]));
    return list;
}

static void run_body(Scope *scope, void *data) {
    Call *call = data;
    Host *host = scope->worker->budget->host;
    call->scope = scope;
    apply_solver_options(call);
    call->deadline = scope->deadline;
    Tcl_Obj *progress = option_value(call, "-progress");
    if (progress) {
        int words;
        Tcl_Obj **prefix = get_list(call, progress, &words);
        host->progress = words > 0 ? call_hold(call, Tcl_NewListObj(words, prefix)) : NULL;
    }
    if (call->command->takes_graph)
        call_borrow_graph(call, call->args[0]);
    if (call->digraph && call->digraph->n + call->digraph->m > LARGE_GRAPH) {
        host_catch_ctrl_c(host);
        keep_time_to_finish(scope, call->digraph);
    }
    bool statistics = option_flag(call, "-statistics", false);
    Tcl_Obj *result = call->command->run(call);
    if (statistics)
        put(result, "techniques", techniques_used(call));
    Tcl_SetObjResult(call->interp, result ? result : Tcl_NewObj());
    call->succeeded = true;
}

static void set_error(Tcl_Interp *interp, const Failure *failure) {
    static const char *const words[] = {
        [STATUS_USAGE] = "USAGE",     [STATUS_NODE] = "NODE",        [STATUS_FILE] = "FILE",
        [STATUS_PARSE] = "PARSE",     [STATUS_LIMIT] = "LIMIT",      [STATUS_MEMORY] = "MEMORY",
        [STATUS_INVALID] = "INVALID", [STATUS_INTERNAL] = "INTERNAL"};
    Tcl_Obj *code[] = {Tcl_NewStringObj("MINLOB", -1), Tcl_NewStringObj(words[failure->status], -1),
                       failure->status == STATUS_PARSE ? Tcl_NewWideIntObj(failure->line) : NULL};
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, text_to_tcl(failure->message));
    Tcl_SetObjErrorCode(interp, Tcl_NewListObj(code[2] ? 3 : 2, code));
}

int call_command(Tcl_Interp *interp, const Command *command, Graph *graph, int skip, int objc,
                 Tcl_Obj *const objv[]) {
    Call call = {.interp = interp, .command = command, .graph = graph};
    if (parse_words(&call, skip, objc, objv) != TCL_OK)
        return TCL_ERROR;
    Host host = {.interp = interp, .is_solver = is_solver(command)};
    Budget budget;
    budget_init(&budget);
    budget.poll = host_poll;
    budget.host = &host;
    Failure failure;
    Tcl_Preserve(interp);
    Status status = scope_run(&budget, run_body, &call, &failure);
    interrupt_leave(&host.listener);
    int code = status == STATUS_OK ? TCL_OK : TCL_ERROR;
    if (host.error)
        code = Tcl_RestoreInterpState(interp, host.error);
    else if (status != STATUS_OK && status != STATUS_HOST)
        set_error(interp, &failure);
    Tcl_Release(interp);
    return code;
}
