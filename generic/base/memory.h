/* For those who end the life of a scope's memory. Everyone allocates through scope.h. */
#pragma once

#include "base/scope.h"

void memory_release_all(Scope *scope);
_Noreturn void memory_refused(Scope *scope, size_t bytes);
