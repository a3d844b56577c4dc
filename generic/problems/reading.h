/* Reading a graph, as a command of the table of options. The host supplies the bytes. */
#pragma once

#include "io/text/reader.h"
#include "problems/request/request.h"

const Signature *reading_signature(void);

/* Of a request with that signature, whose values are as the host gave them. */
ReadOptions reading_options(Request *request);

/* NULL for "auto". An unknown name is STATUS_USAGE. */
const Format *format_called(Scope *scope, const char *name);

enum { READ_STEP = 1 << 18 };

/* Puts up to READ_STEP bytes at `place`. Returns how many, which is 0 at the end. */
typedef size_t ByteSource(void *source, char *place);

/* All the bytes, unless they pass the limit or turn out to be no text. */
Buffer read_all(Scope *scope, ByteSource *read, void *source);
