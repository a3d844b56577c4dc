/* What differs between igraph 0.10 and igraph 1.0. Include igraph through this header. */
#pragma once

#include <igraph.h>
#include <stdbool.h>

/* The host's random generator, while ours stands in for it. */
typedef struct SavedGenerator {
    igraph_rng_t *address, value;
} SavedGenerator;

#if IGRAPH_VERSION_MAJOR >= 1

#define INTERRUPTION_HANDLER(name) igraph_bool_t name(void)

static inline igraph_bool_t compat_interruption(bool stop) {
    return stop;
}

static inline void compat_replace_generator(igraph_rng_t *ours, SavedGenerator *saved) {
    saved->address = igraph_rng_set_default(ours);
}

static inline void compat_restore_generator(SavedGenerator *saved) {
    igraph_rng_set_default(saved->address);
}

#else

#define INTERRUPTION_HANDLER(name) igraph_error_t name(void *unused __attribute__((unused)))

/* An interruption can skip the error handler, so it frees igraph's temporaries itself. */
static inline igraph_error_t compat_interruption(bool stop) {
    if (stop)
        IGRAPH_FINALLY_FREE();
    return stop ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}

/* Here igraph copies the generator, where 1.0 keeps its address. */
static inline void compat_replace_generator(igraph_rng_t *ours, SavedGenerator *saved) {
    saved->value = *igraph_rng_default();
    igraph_rng_set_default(ours);
}

static inline void compat_restore_generator(SavedGenerator *saved) {
    igraph_rng_set_default(&saved->value);
}

#endif
