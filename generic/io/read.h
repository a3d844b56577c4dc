/* From the bytes of a file to a graph: unpack, decode, find the format, parse. */
#pragma once

#include "io/formats.h"

/*
 * The finished graph, which `scope` releases. Frees `bytes` before the graph takes its full size.
 * A stop of the scope is STATUS_HOST.
 */
Graph *graph_read(Scope *scope, Buffer *bytes, const ReadOptions *options);
