/* The interpreter as the host of a running request: its events, limits and progress callback. */
#pragma once

#include "base/budget.h"
#include "tcl/compat.h"

typedef struct Host {
    Tcl_Interp *interp;
    Tcl_Obj *progress; /* a command prefix, or NULL */
    double next_report;
    Tcl_InterpState error; /* what stopped the request, if it must end as an error */
} Host;

/* A HostPoll. */
bool host_poll(void *data, const Progress *progress);
