#include "tcl/host.h"

static const double REPORT_INTERVAL = 0.2;

/* Shorter solves leave the signal alone, so a loop of them pays nothing and can be ended. */
static const double SECONDS_BEFORE_LISTENING = 0.002;

static bool is_interactive(Tcl_Interp *interp) {
    while (Tcl_GetMaster(interp))
        interp = Tcl_GetMaster(interp);
    Tcl_Obj *value = Tcl_GetVar2Ex(interp, "tcl_interactive", NULL, TCL_GLOBAL_ONLY);
    int flag;
    return value && Tcl_GetBooleanFromObj(NULL, value, &flag) == TCL_OK && flag;
}

void host_catch_ctrl_c(Host *host) {
    if (host->is_solver && !host->knows_shell && is_interactive(host->interp))
        interrupt_listen(&host->listener);
    host->knows_shell = true;
}

static int run_events(Tcl_Interp *interp) {
    int code = Tcl_AsyncReady() ? Tcl_AsyncInvoke(interp, TCL_OK) : TCL_OK;
    if (code == TCL_OK)
        code = Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG);
    if (code == TCL_OK && Tcl_LimitReady(interp))
        code = Tcl_LimitCheck(interp);
    return code;
}

static void put_field(Tcl_Obj *dict, const char *key, Tcl_Obj *value) {
    Tcl_DictObjPut(NULL, dict, Tcl_NewStringObj(key, -1), value);
}

static Tcl_Obj *count_or_empty(int count) {
    return count < 0 ? Tcl_NewObj() : Tcl_NewWideIntObj(count);
}

static int report(Host *host, const Progress *progress) {
    Tcl_Obj *dict = Tcl_NewDictObj(), *script = Tcl_DuplicateObj(host->progress);
    put_field(dict, "stage", Tcl_NewStringObj(progress->stage, -1));
    put_field(dict, "best", count_or_empty(progress->best));
    put_field(dict, "bound", count_or_empty(progress->bound));
    put_field(dict, "seconds", Tcl_NewDoubleObj(progress->seconds));
    Tcl_IncrRefCount(script);
    Tcl_ListObjAppendElement(NULL, script, dict);
    Tcl_AllowExceptions(host->interp);
    int code = Tcl_EvalObjEx(host->interp, script, TCL_EVAL_GLOBAL);
    Tcl_DecrRefCount(script);
    if (code == TCL_ERROR)
        Tcl_AddErrorInfo(host->interp, "\n    (minlob progress callback)");
    return code;
}

bool host_poll(void *data, const Progress *progress) {
    Host *host = data;
    if (progress->seconds >= SECONDS_BEFORE_LISTENING || host->progress)
        host_catch_ctrl_c(host);
    int code = run_events(host->interp);
    if (code == TCL_OK && host->progress && progress->best >= 0 &&
        progress->seconds >= host->next_report) {
        host->next_report = progress->seconds + REPORT_INTERVAL;
        if (machine_can_spare(SPARE_BYTES))
            code = report(host, progress);
    }
    if (code == TCL_ERROR)
        host->error = Tcl_SaveInterpState(host->interp, code);
    return code == TCL_ERROR || code == TCL_BREAK || Tcl_InterpDeleted(host->interp) ||
           (host->is_solver && interrupt_heard(&host->listener));
}
