/* The method ilp and the command model: a request as a question for engines/ilp. */
#pragma once

#include "problems/request/request.h"

Value run_ilp(Request *request);
const char *write_ilp(Request *request, const char *const *names, int format);

/* For the row of a problem that has an entry in ilp_method.c. */
#define WITH_ILP .ilp = run_ilp, .model = write_ilp
