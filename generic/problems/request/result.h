/* What all results have in common. */
#pragma once

#include "problems/request/request.h"

/* By Verdict. A status is the verdict that the solver expects. */
extern const char *const VERDICT_NAMES[];

/* By Status: the word after MINLOB in an error code. */
extern const char *const STATUS_NAMES[];

extern const Key COMMON_KEYS[];

static inline Verdict status_of(int value, int bound) {
    return value == bound ? VERDICT_OPTIMAL : VERDICT_FEASIBLE;
}

/* The options of ROLE_QUESTION, as a result records them. None for a command that wraps another. */
Values recorded_options(const Request *request);

/*
 * The keys that every result has. `method` is NULL for that of the option. Call it once the
 * solution is checked: it reads the clock.
 */
Values new_result(const Request *request, Verdict status, const char *method);
