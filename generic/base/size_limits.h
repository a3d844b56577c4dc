/* The stated limits on graphs and their files. doc/usage.md lists them for users. */
#pragma once

#include <stdint.h>

enum {
    MAX_NODES = 200000000,
    MAX_ARCS = 1000000000,
    MAX_NAME_BYTES = 65536,
    MAX_NESTING = 200,
    MAX_COLUMNS = 16384,
    /* Nodes that a header may promise beyond one for each byte of the file. */
    MAX_UNLISTED_NODES = 10000000,
    /* Arcs that DOT subgraphs may multiply into, beyond one for each byte of the file. */
    MAX_IMPLIED_ARCS = 10000000,
    /* A gzip stream may unpack to FREELY_UNPACKED_BYTES, or to this many times its size. */
    MAX_UNPACK_RATIO = 200,
    FREELY_UNPACKED_BYTES = 256 << 20,
    MAX_GZIP_LAYERS = 4,
    MAX_WARNINGS = 20
};

#define MAX_TEXT_BYTES ((uint64_t)16 << 30)
