/* The tables and a graph, described as values, for help texts and for hosts. */
#pragma once

#include "problems/request/request.h"

/*
 * A dict from each command to a dict of `arguments` and `options`, `keys`, `verifiable`, `purpose`,
 * `example`, and where it has them `shellexample`, `objective` and `maximizes`. The first two lead
 * from each name to its `type`, `placeholder`, `help`, and perhaps `default` and `choices`.
 */
Value describe_commands(Scope *scope);
Value describe_command(Scope *scope, const Signature *signature);

/* A list of texts, which point into `names`. */
Value names_value(Scope *scope, const Names *names);
/* The size of a graph, and how it was read. */
Value describe_graph(Scope *scope, Graph *graph);
