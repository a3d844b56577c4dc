/* gzip streams, through zlib. */
#pragma once

#include "io/text/reader.h"

bool is_gzipped(Span bytes);

/* Each replaces the buffer's bytes. */
void gzip_unpack(Reader *reader, Buffer *bytes);
void gzip_pack(Buffer *bytes);
