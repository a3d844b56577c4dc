/* Stands between the budget and its host, to retell an instance's leaves as internal nodes. */
#pragma once

#include "base/scope.h"

/* For an instance of so many nodes, until `scope` closes. `best` and `bound` hold without it. */
void start_relay(Scope *scope, int nodes, int best, int bound);
