/* What the commands for the steps of the fixed-parameter algorithm share. */
#pragma once

#include "problems/request/request.h"

/* For work that cannot be stopped. */
static inline bool has_time_for(const Request *request, double seconds) {
    static const double NEGLIGIBLE_SECONDS = 0.1;
    return seconds <= NEGLIGIBLE_SECONDS + MAX(0, request->deadline - clock_seconds());
}

static inline _Noreturn void fail_stopped(const Request *request) {
    scope_fail(request->scope, STATUS_LIMIT,
               "%s was stopped before it had an answer: give it more time",
               request->signature->problem->name);
}
