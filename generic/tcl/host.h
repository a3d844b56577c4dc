/* The interpreter as the host of a running request: its events, limits and progress callback. */
#pragma once

#include <tcl.h>

#include "base/budget.h"
#include "tcl/compat.h"
#include "tcl/interrupt.h"

/* The memory that Tcl is always left with. */
enum { SPARE_BYTES = 2 << 20 };

typedef struct Host {
    Tcl_Interp *interp;
    Tcl_Obj *progress; /* a command prefix, or NULL */
    double next_report;
    Tcl_InterpState error; /* what stopped the request, if it must end as an error */
    bool is_solver;        /* the request has an answer to give when it is stopped */
    bool knows_shell;      /* host_catch_ctrl_c has been called */
    Listener listener;
} Host;

/* Lets Ctrl-C stop a solver if the shell is interactive. End with interrupt_leave. */
void host_catch_ctrl_c(Host *host);

/* A HostPoll. */
bool host_poll(void *data, const Progress *progress);
