/* What the ids stand for by which a document refers to its own declarations. */
#pragma once

#include "io/text/buffer.h"

typedef struct Aliases {
    Names *ids;
    LIST_OF(Span) meanings;
} Aliases;

Aliases aliases_begin(Scope *scope);
/* Both return a lasting text. An id without a meaning stands for itself. */
Span alias_define(Aliases *aliases, Span id, Span meaning);
Span alias_meaning(Aliases *aliases, Span id);
