/* The table of problems. Each has its row, a Problem, in a file of its own. */
#pragma once

#include "problems/request/request.h"

/* NULL beyond the last. */
const Signature *problem_at(int position);

/* NULL if there is none of that name. */
const Signature *find_problem(const char *name);

/*
 * For a command that wraps a problem: a request for the one that its option `problem` names, with
 * the question that was given. `offers` says which problems may be named.
 */
Request wrapped_request(Request *request, bool (*offers)(const Problem *problem));
