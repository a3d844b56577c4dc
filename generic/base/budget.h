/* What one request may spend, and how it talks to its host. All its threads share one budget. */
#pragma once

#include "base/machine.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Progress {
    const char *stage;
    int best, bound; /* -1 until known */
    double seconds;
} Progress;

/* Called about once a millisecond, and only on the thread that made the request. True stops it. */
typedef bool HostPoll(void *host, const Progress *progress);

typedef struct Budget {
    double started;
    size_t memory_limit;
    HostPoll *poll;
    void *host;
    double next_poll;
    atomic_size_t memory_used;
    atomic_bool stopped;
    _Atomic(const char *) stage;
    atomic_int best, bound;
    /* To tell the user why an answer is unproven. */
    atomic_bool out_of_memory; /* an engine has given up for lack of it */
    atomic_int width;          /* -1, or that of the decomposition of the methods dp and fpt */
    atomic_uint_least64_t techniques; /* a bit for each that has done something */
} Budget;

/* Starts the clock, with the default memory limit and no host. */
void budget_init(Budget *budget);

/* Lets the host speak if its turn has come. */
void budget_poll_host(Budget *budget, double now);

/* Seconds on a clock that never goes back. */
double clock_seconds(void);
