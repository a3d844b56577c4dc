/* The fields of a minlob_result_t, which repeat keys of its record in igraph's types. */
#pragma once

#include "api/minlob.h"

/* An IgraphBody for a result that has only its record. After a failure, clear it. */
igraph_error_t fill_fields(void *data);

/* Frees the vectors, and zeroes all. It needs no guard. */
void clear_fields(minlob_result_t *result);
