/* Whether a text is a table, and what separates its cells. */
#pragma once

#include "io/table/rows/rows.h"

/* The first line of the edge lists that we write. It stops all guessing. */
#define OWN_EDGE_LIST "# Directed graph: a minlob edge list, with spaces and no header row\n"

#define CSV_EXTENSIONS "csv tsv tab"

/* Sets `start` to where the rows begin. `separator` may be 0. Warns only if `warn` is set. */
Dialect find_dialect(Reader *reader, char separator, const char **start, bool warn);

/* True if the text has a header that we know, or rows of one width unlike those of `rival`. */
bool is_plain_table(Reader *reader, const Format *rival);
