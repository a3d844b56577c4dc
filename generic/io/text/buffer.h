/* Growing text in a scope. Start it as `{.scope = scope}`. */
#pragma once

#include "store/names.h"

typedef struct Buffer {
    Scope *scope;
    char *at;
    size_t length, capacity;
} Buffer;

/* Makes room for `extra` more bytes and a NUL. Returns where they go. */
char *buffer_reserve(Buffer *buffer, size_t extra);

void buffer_add(Buffer *buffer, Span text);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_add_byte(Buffer *buffer, char byte);
void buffer_add_character(Buffer *buffer, int code);
/* `number` is not negative. */
void buffer_add_number(Buffer *buffer, int number);

/* The text so far, with a NUL after it. */
Span buffer_text(Buffer *buffer);

/* Frees the text, and puts that of `other`, a buffer of the same scope, in its place. */
void buffer_replace(Buffer *buffer, Buffer other);

/* A copy in `scope`, with a NUL after it. */
Span span_copy(Scope *scope, Span text);
