/* Names that a person would take for one. */
#pragma once

#include "io/text/reader.h"

/* Warns of two names that differ only in letter case, stray signs or the form of a character. */
void warn_of_twins(Reader *reader, const char *plural_noun, size_t shortest_with_case);
