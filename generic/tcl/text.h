/* Between Tcl's strings and ours. Tcl 8.6 holds a character beyond the BMP as two surrogates. */
#pragma once

#include <tcl.h>

#include "store/names.h"
#include "tcl/compat.h"

/* New values. A byte that is not UTF-8, as where a message was cut short, becomes "?". */
Tcl_Obj *span_to_tcl(Span text);
Tcl_Obj *text_to_tcl(const char *text);

/* A C string, which lives as long as both `value` and `scope`. */
Span span_from_tcl(Scope *scope, Tcl_Obj *value);
