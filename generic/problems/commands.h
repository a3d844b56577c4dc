/* All that a host offers: the problems, and the commands that work on any of them. */
#pragma once

#include "io/json/json.h"
#include "problems/request/request.h"

enum { MAX_COMMANDS = 40 };

/* NULL beyond the last. */
const Signature *command_at(int position);

/* NULL if there is none of that name. */
const Signature *find_command(const char *name);

/* For `problem`, which may be NULL. See JsonWriter for `section`. An unknown key holds text. */
Shape shape_of_key(const Problem *problem, const char *section, const char *key);

/* Of results as JSON. */
enum { FORMAT_VERSION = 1 };

/* Malformed text is STATUS_PARSE, and so is a later version. */
Value read_stored_result(Scope *scope, const char *text);

/* A writer for this result, which starts with an empty text in `scope`. */
JsonWriter result_writer(Scope *scope, Value result);
