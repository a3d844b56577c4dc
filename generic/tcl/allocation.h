/*
 * Tcl ends the process when its allocator fails. So whoever makes values in proportion to the
 * input asks the system first, which fails with STATUS_MEMORY while there is still some to spare.
 */
#pragma once

#include "tcl/call.h"
#include "tcl/host.h"
#include "tcl/text.h"

/* What a small value takes, with the allocator's share. */
enum { VALUE_BYTES = 128 };

/* Cheap: the system is asked only now and then. */
void ensure_memory(Call *call, size_t bytes);

/* Keeps a value alive until the call ends, so that a failure cannot leak it. Returns it. */
Tcl_Obj *call_hold(Call *call, Tcl_Obj *value);

/* Appends to a held list, or to one inside it, and makes sure of room for the next small value. */
void append(Call *call, Tcl_Obj *list, Tcl_Obj *item);
/* Appends an empty list, which can still be filled, and returns it. */
Tcl_Obj *append_list(Call *call, Tcl_Obj *list);

/* Neither of these is held. */
Tcl_Obj *make_list(Call *call, int count, Tcl_Obj *const *items);
Tcl_Obj *make_text(Call *call, Span text);
