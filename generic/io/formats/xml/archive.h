/* The parts of a zip archive in memory, through libzip. */
#pragma once

#include "io/text/reader.h"

typedef struct Archive {
    Reader *reader;
    struct zip *zip;
    uint64_t limit; /* on the bytes of a part */
} Archive;

bool is_zipped(Span bytes);

/* It is closed with the reader's scope. */
Archive archive_open(Reader *reader, Span bytes);

/* The bytes of the part, in the reader's scope. `at` is NULL if there is none of this name. */
Buffer archive_unpack(const Archive *archive, const char *name);
