#include "tcl/call.h"

#include <math.h>

#include "problems/request/result.h"
#include "tcl/host.h"
#include "tcl/text.h"

void call_check(Call *call, int code) {
    if (code != TCL_OK)
        scope_fail(call->scope, STATUS_HOST, "the interpreter holds the error");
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

static void run_body(Scope *scope, void *data) {
    Call *call = data;
    call->scope = scope;
    Tcl_Obj *result = call->command->run(call);
    Tcl_SetObjResult(call->interp, result ? result : Tcl_NewObj());
    call->succeeded = true;
}

static void set_error(Tcl_Interp *interp, const Failure *failure) {
    Tcl_Obj *code[] = {Tcl_NewStringObj("MINLOB", -1),
                       Tcl_NewStringObj(STATUS_NAMES[failure->status], -1),
                       failure->status == STATUS_PARSE ? Tcl_NewWideIntObj(failure->line) : NULL};
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, text_to_tcl(failure->message));
    Tcl_SetObjErrorCode(interp, Tcl_NewListObj(code[2] ? 3 : 2, code));
}

int call_command(Tcl_Interp *interp, const Command *command, Graph *graph, int skip, int objc,
                 Tcl_Obj *const objv[]) {
    Call call = {.interp = interp, .command = command, .graph = graph, .deadline = INFINITY};
    if (parse_words(&call, skip, objc, objv) != TCL_OK)
        return TCL_ERROR;
    Host host = {.interp = interp};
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

const Command *find_subcommand(Tcl_Interp *interp, const Command *table, int position, int objc,
                               Tcl_Obj *const objv[]) {
    int index;
    if (objc <= position) {
        Tcl_WrongNumArgs(interp, position, objv, "subcommand ?arg ...?");
        return NULL;
    }
    int code = Tcl_GetIndexFromObjStruct(interp, objv[position], table, sizeof *table, "subcommand",
                                         0, &index);
    return code == TCL_OK ? &table[index] : NULL;
}
