#include "tcl/allocation.h"

#include <limits.h>

enum { BYTES_BETWEEN_PROBES = SPARE_BYTES / 4 };

/* Tcl 8 counts the bytes of a list or a string in 32 bits, and panics beyond. */
#if TCL_MAJOR_VERSION < 9
enum { MOST_ITEMS = 500000000, MOST_BYTES = 2000000000 };
#else
enum { MOST_ITEMS = INT_MAX, MOST_BYTES = INT_MAX };
#endif

static _Noreturn void fail_for_memory(Call *call) {
    scope_fail(call->scope, STATUS_MEMORY,
               "out of memory: the system has no room for the Tcl values of this command");
}

void ensure_memory(Call *call, size_t bytes) {
    Allocations *so_far = &call->allocations;
    size_t used = call->scope->worker->budget->memory_used;
    so_far->taken += bytes + (used > so_far->scopes_used ? used - so_far->scopes_used : 0);
    so_far->scopes_used = used;
    if (so_far->taken < BYTES_BETWEEN_PROBES)
        return;
    so_far->taken = 0;
    /* Any append can move the longest list to a block of twice its size. */
    if (!machine_can_spare(bytes + 2 * so_far->longest_list * sizeof(Tcl_Obj *) + SPARE_BYTES))
        fail_for_memory(call);
}

static void release_value(void *data) {
    Tcl_Obj *value = data;
    Tcl_DecrRefCount(value);
}

Tcl_Obj *call_hold(Call *call, Tcl_Obj *value) {
    Tcl_IncrRefCount(value);
    scope_defer(call->scope, release_value, value);
    ensure_memory(call, 4 * (size_t)VALUE_BYTES);
    return value;
}

void append(Call *call, Tcl_Obj *list, Tcl_Obj *item) {
    Tcl_Size length = 0;
    Tcl_IncrRefCount(item);
    int code = Tcl_ListObjAppendElement(NULL, list, item);
    Tcl_DecrRefCount(item);
    if (code != TCL_OK)
        fail_for_memory(call);
    Tcl_ListObjLength(NULL, list, &length);
    call->allocations.longest_list = MAX(call->allocations.longest_list, (size_t)length);
    ensure_memory(call, VALUE_BYTES);
}

Tcl_Obj *append_list(Call *call, Tcl_Obj *list) {
    Tcl_Obj *inner = Tcl_NewObj();
    append(call, list, inner);
    return inner;
}

Tcl_Obj *make_list(Call *call, int count, Tcl_Obj *const *items) {
    if (count >= MOST_ITEMS)
        scope_fail(call->scope, STATUS_LIMIT, "a list of %d items is too long for Tcl", count);
    ensure_memory(call, VALUE_BYTES + (size_t)count * sizeof(Tcl_Obj *));
    return Tcl_NewListObj(count, items);
}

Tcl_Obj *make_text(Call *call, Span text) {
    if (text.length >= MOST_BYTES)
        scope_fail(call->scope, STATUS_LIMIT, "a text of %zu bytes is too long for Tcl",
                   text.length);
    /* Tcl rounds small blocks up to a power of two, and doubles a text that it appends to. */
    ensure_memory(call, VALUE_BYTES + 2 * text.length);
    return span_to_tcl(text);
}
