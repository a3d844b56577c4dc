/* JSON, one token at a time. Malformed text is STATUS_PARSE, with its line. */
#pragma once

#include "io/text/buffer.h"

typedef enum JsonType {
    JSON_OBJECT,
    JSON_ARRAY,
    JSON_STRING,
    JSON_NUMBER,
    JSON_BOOLEAN,
    JSON_NULL
} JsonType;

/* A copy of it remembers a position. */
typedef struct JsonScanner {
    Scope *scope;
    const char *start, *at;
    int depth;
    bool allows_non_numbers; /* NaN and Infinity, as Python writes them */
    bool is_first;           /* nothing of the open object or array has been read */
} JsonScanner;

/* `text` is UTF-8, and ends at its first NUL. */
JsonScanner json_scanner(Scope *scope, const char *text);

/* The type of the next value. */
JsonType json_peek(JsonScanner *scanner);

/* Opens the next value, which must be an object or an array, as `type` says. */
void json_enter(JsonScanner *scanner, JsonType type);

/* True if a value follows, which the caller must read or skip. False closes the object or array. */
bool json_next_key(JsonScanner *scanner, Span *key);
bool json_next_item(JsonScanner *scanner);

/* A string's content, or any other scalar as it is written. It lies in the text or in the scope. */
Span json_scalar(JsonScanner *scanner);

void json_skip(JsonScanner *scanner);

/* Nothing but space may follow. */
void json_finish(JsonScanner *scanner);
