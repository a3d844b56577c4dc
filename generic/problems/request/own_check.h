/* Checking our own answers before they are returned. */
#pragma once

#include "base/scope.h"

/* Runs a checker in an inner scope. A fault that it finds is our mistake: STATUS_INTERNAL. */
void run_own_check(Scope *scope, ScopeBody *check, void *data);
