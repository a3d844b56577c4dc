#include "tcl/arguments.h"

#include <math.h>
#include <string.h>

#include "tcl/graph_handle.h"
#include "tcl/room.h"

enum { MEGABYTE = 1 << 20 };

bool read_integer(Tcl_Obj *value, int64_t *number) {
    /* Tcl wraps integers that pass 63 bits; read as a double, they show their true sign. */
    double size;
    Tcl_WideInt wide;
    if (Tcl_GetWideIntFromObj(NULL, value, &wide) != TCL_OK ||
        Tcl_GetDoubleFromObj(NULL, value, &size) != TCL_OK || (wide < 0) != (size < 0))
        return false;
    *number = wide;
    return true;
}

int64_t get_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most) {
    int64_t number;
    bool fits = read_integer(value, &number);
    if (fits && number >= least && number <= most)
        return number;
    double size;
    Tcl_WideInt ignored;
    if (Tcl_GetDoubleFromObj(NULL, value, &size) != TCL_OK || fabs(size) < 0x1p63)
        call_check(call, Tcl_GetWideIntFromObj(call->interp, value, &ignored));
    scope_fail(call->scope, STATUS_USAGE, "bad %s \"%.100s\": must be from %lld to %lld", what,
               Tcl_GetString(value), (long long)least, (long long)most);
}

double get_nonnegative(Call *call, Tcl_Obj *value, const char *what) {
    double number;
    call_check(call, Tcl_GetDoubleFromObj(call->interp, value, &number));
    if (!(number >= 0))
        scope_fail(call->scope, STATUS_USAGE, "bad %s \"%.100s\": must be 0 or more", what,
                   Tcl_GetString(value));
    return number;
}

int get_choice(Call *call, Tcl_Obj *value, const char *what, const char *const *choices) {
    int index;
    call_check(call, Tcl_GetIndexFromObj(call->interp, value, choices, what, 0, &index));
    return index;
}

Tcl_Obj **get_list(Call *call, Tcl_Obj *value, int *count) {
    /* A private copy shares the items, and no other use of `value` can change its form. */
    Tcl_Size length;
    Tcl_Obj **items;
    call_check(call, Tcl_ListObjLength(call->interp, value, &length));
    if (length > INT_MAX / 2)
        scope_fail(call->scope, STATUS_LIMIT, "a list has more than %d items", INT_MAX / 2);
    Tcl_ListObjGetElements(NULL, value, &length, &items);
    Tcl_ListObjGetElements(NULL, call_hold(call, make_list(call, (int)length, items)), &length,
                           &items);
    *count = (int)length;
    return items;
}

IntList get_nodes(Call *call, Tcl_Obj *names) {
    int count;
    Tcl_Obj **items = get_list(call, names, &count);
    IntList nodes = {call->scope, NEW(call->scope, int, count), count, count};
    for (int i = 0; i < count; i++)
        nodes.at[i] = call_node(call, items[i]);
    return nodes;
}

Tcl_Obj *option_value(const Call *call, const char *name) {
    for (int i = 0; call->command->options[i]; i++)
        if (call->values[i] && strcmp(call->command->options[i], name) == 0)
            return call->values[i];
    return NULL;
}

bool option_flag(Call *call, const char *name, bool fallback) {
    Tcl_Obj *value = option_value(call, name);
    int flag = fallback;
    if (value)
        call_check(call, Tcl_GetBooleanFromObj(call->interp, value, &flag));
    return flag;
}

int option_node(Call *call, const char *name) {
    Tcl_Obj *value = option_value(call, name);
    return value ? call_node(call, value) : NONE;
}

int option_choice(Call *call, const char *name, const char *const *choices) {
    Tcl_Obj *value = option_value(call, name);
    return value ? get_choice(call, value, name + 1, choices) : 0;
}

static uint64_t get_techniques(Call *call, Tcl_Obj *list) {
#define TECHNIQUE_NAME(constant, name) name,
    static const char *const names[] = {TECHNIQUES(TECHNIQUE_NAME) NULL};
    int count;
    Tcl_Obj **items = get_list(call, list, &count);
    uint64_t techniques = 0;
    for (int i = 0; i < count; i++)
        techniques |= (uint64_t)1 << get_choice(call, items[i], "technique", names);
    return techniques;
}

void apply_solver_options(Call *call) {
    call->settings = (Settings){.seed = 1, .threads = machine_cores(), .target = NONE};
    Tcl_Obj *value = option_value(call, "-timelimit");
    if (value)
        scope_limit_seconds(call->scope, get_nonnegative(call, value, "time limit"));
    value = option_value(call, "-memorylimit");
    if (value) {
        double bytes = get_nonnegative(call, value, "memory limit") * MEGABYTE;
        call->scope->worker->budget->memory_limit =
            bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
    }
    value = option_value(call, "-seed");
    if (value)
        call->settings.seed = (uint64_t)get_integer(call, value, "seed", INT64_MIN, INT64_MAX);
    value = option_value(call, "-threads");
    if (value)
        call->settings.threads = (int)get_integer(call, value, "thread count", 1, MAX_THREADS);
    value = option_value(call, "-disable");
    if (value)
        call->settings.disabled = get_techniques(call, value);
}
