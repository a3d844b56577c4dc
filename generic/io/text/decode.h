/* The one step from bytes to the text that every parser gets. */
#pragma once

#include "io/text/reader.h"

/* Rewrites `bytes`, and sets the reader's text and what the graph's origin says of it. */
void decode_text(Reader *reader, Buffer *bytes);

/* True if the bytes begin as gzip or zip do, or with a byte-order mark. */
bool has_byte_signature(Span bytes);

bool is_utf8(Span bytes);
