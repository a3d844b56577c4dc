/* Values as JSON, both ways. */
#pragma once

#include "io/text/buffer.h"
#include "io/value/shape.h"
#include "io/value/value.h"

/* The one object in `text`. A number that is no plain integer stays text, and null is empty. */
Value json_read(Scope *scope, const char *text);

/* Appends the text in quotes. */
void json_add_string(Buffer *buffer, Span text);

typedef struct JsonWriter JsonWriter;

struct JsonWriter {
    Buffer text;
    const Names *names;
    /* `section` is NULL for the keys of a result, or else its key within which this one lies. */
    Shape (*shape_of)(const void *schema, const char *section, const char *key);
    const void *schema;
    void (*drain)(JsonWriter *writer); /* NULL, or takes the text away whenever it has grown */
};

/* Appends the dicts, which share no key, as one object. A value out of shape is STATUS_USAGE. */
void json_write(JsonWriter *writer, const Value *dicts, int count);
