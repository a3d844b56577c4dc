/* From a graph to the text of a file. */
#pragma once

#include "io/text/reader.h"

typedef struct WriteOptions {
    const Format *format; /* one that has a writer */
    char separator;       /* for CSV */
    bool escape;          /* for CSV: put an apostrophe before a formula */
} WriteOptions;

/*
 * UTF-8 text that reads back as the same graph. A name that the format cannot hold is STATUS_USAGE.
 * The graph must not be edited meanwhile.
 */
Buffer graph_write(Scope *scope, Graph *graph, const WriteOptions *options);

void write_csv(Writer *writer);
void write_dot(Writer *writer);
void write_edgelist(Writer *writer);
void write_gexf(Writer *writer);
void write_gml(Writer *writer);
void write_graphml(Writer *writer);
void write_json(Writer *writer);
void write_pajek(Writer *writer);
