/* Time for what must follow a stop: the passes over the graph that make and check an answer. */
#pragma once

#include "model/digraph.h"

/* What a pass takes that jumps about in memory, on a slow machine of today. */
double pass_seconds(const Digraph *graph);

/* Moves the deadline of a whole request forward. That of a small graph stays as it is. */
void keep_time_to_finish(Scope *scope, const Digraph *graph);

/* An inner scope, whose deadline leaves `seconds` for what must follow its work. */
Scope *scope_open_keeping(Scope *scope, double seconds);
