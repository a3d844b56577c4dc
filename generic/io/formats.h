/* The file formats. Each has a file of its own, and a line in formats.c. */
#pragma once

#include "io/text/path.h"
#include "io/text/reader.h"

/* Ends with an entry that has no name. Recognizers are tried in this order. */
extern const Format FORMATS[];

/* NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_of_path(const char *path);
