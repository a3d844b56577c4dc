/* A growing string in a scope. Start it as `{.scope = scope}`. */
#pragma once

#include "base/array.h"

typedef LIST_OF(char) Text;

/* Appends, and leaves a NUL after the end. */
void text_printf(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A new string in `scope`. */
const char *formatted(Scope *scope, const char *format, ...) __attribute__((format(printf, 2, 3)));
