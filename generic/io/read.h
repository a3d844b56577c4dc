/* From the bytes of a file to a graph: unpack, decode, find the format, parse. */
#pragma once

#include "io/buffer.h"
#include "io/formats.h"
#include "store/graph.h"

typedef enum Choice { CHOICE_AUTO, CHOICE_NO, CHOICE_YES } Choice;

/* `{0}` leaves everything to the file. */
typedef struct ReadOptions {
    const char *path;     /* for its extension and for messages, or NULL */
    const Format *format; /* or NULL */
    const char *encoding; /* or NULL */
    bool is_text;         /* the bytes are UTF-8 already, whatever they declare */
    bool undirected;
    Choice header, labels;
    Span columns[2]; /* names or positions; `at` is NULL if they were not given */
    char separator;  /* a space stands for any run of blanks */
    bool has_index;
    int index;
} ReadOptions;

/*
 * The finished graph, which `scope` releases. Frees `bytes` before the graph takes its full size.
 * A stop of the scope is STATUS_HOST.
 */
Graph *graph_read(Scope *scope, Buffer *bytes, const ReadOptions *options);
