/* The strings of GML, Pajek and XML, where "&#233;" and "&eacute;" stand for characters. */
#pragma once

#include "io/text/buffer.h"

/*
 * The quote that closes the string whose first character is `text.at`, or NULL. The formats have no
 * backslash escapes, but some tools write \" all the same: `escaped` says if this string has them.
 */
const char *find_closing_quote(Span text, bool *escaped);

/* What the text stands for: itself, or a copy in `scope`. `named` allows "&eacute;". */
Span unescape(Scope *scope, Span text, bool named, bool escaped_quotes);

typedef enum Escaping {
    ESCAPE_BY_NUMBER,
    ESCAPE_BY_NAME,       /* where XML has a name: igraph's reader of GML knows only those */
    ESCAPE_BY_NAME_ASCII, /* and all that is not ASCII, by number */
} Escaping;

/* Writes a reference for each control character and each of `special`. */
void add_escaped(Buffer *buffer, Span text, const char *special, Escaping escaping);
