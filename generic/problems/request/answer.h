/*
 * From a request to its result. A host makes a request, gives it values, starts it, gives it the
 * graph, and asks for the answer.
 */
#pragma once

#include "problems/request/request.h"

/* A name that the command does not take is STATUS_USAGE. */
void request_give(Request *request, const char *name, Value value);

/* Applies the limits and the other options of ROLE_SEARCH. */
void request_start(Request *request);

/* The caller sees to it that nobody edits the graph meanwhile. */
void request_use_graph(Request *request, Graph *graph);

Value request_answer(Request *request);

/* The steps of that, for a request within another: types and defaults, and then the result. */
void request_read_options(Request *request);
Value request_run(Request *request);

/* Replaces a value in a request whose options have been read. */
void request_set(Request *request, const char *name, Value value);

/* Gives a request that has no values yet the question that a result has recorded. */
void request_read_question(Request *request, Value result);

/* The same, and then the verdict of the checker. A fault is STATUS_INVALID. */
Verdict request_verify(Request *request, Value result);
