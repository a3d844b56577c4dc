/* What the machine grants this process. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The cores that this process may run on. */
int machine_cores(void);

/*
 * In bytes: the machine's memory, or less in a container or a batch job that has a limit. The
 * variable MINLOB_PROCESSES says how many processes share it.
 */
size_t machine_memory(void);

/* True under `ulimit -v` or `-d`, where a refused allocation is a limit that the user has set. */
bool machine_memory_is_capped(void);

/* True if the system would grant this much more memory just now. */
bool machine_can_spare(size_t bytes);
