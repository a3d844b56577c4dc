/* What a file's name says about its content. */
#pragma once

#include "io/text/scan.h"

/* What follows the last point of the file's name, apart from ".gz". */
Span path_extension(const char *path);
bool path_is_gzipped(const char *path);
