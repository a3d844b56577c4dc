/* What differs between igraph 0.10 and 1.0. */
#pragma once

#include <igraph.h>

/* The host's random generator, while ours stands in for it. */
typedef struct SavedGenerator {
    igraph_rng_t *address, value;
} SavedGenerator;

#if IGRAPH_VERSION_MAJOR >= 1

#define INTERRUPTION_HANDLER(name) igraph_bool_t name(void)
#define INTERRUPTION_REPLY(stop) (stop)

static inline void compat_replace_generator(igraph_rng_t *ours, SavedGenerator *saved) {
    saved->address = igraph_rng_set_default(ours);
}

static inline void compat_restore_generator(SavedGenerator *saved) {
    igraph_rng_set_default(saved->address);
}

#define compat_gnm(graph, n, m, directed)                                                          \
    igraph_erdos_renyi_game_gnm(graph, n, m, directed, IGRAPH_SIMPLE_SW, false)
#define compat_gnp(graph, n, p, directed)                                                          \
    igraph_erdos_renyi_game_gnp(graph, n, p, directed, IGRAPH_SIMPLE_SW, false)
#define compat_small_world(graph, n, reach, p)                                                     \
    igraph_watts_strogatz_game(graph, 1, n, reach, p, IGRAPH_SIMPLE_SW)

#else

#define INTERRUPTION_HANDLER(name) igraph_error_t name(void *unused __attribute__((unused)))
#define INTERRUPTION_REPLY(stop) ((stop) ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS)

/* Here igraph copies the generator, where 1.0 keeps its address. */
static inline void compat_replace_generator(igraph_rng_t *ours, SavedGenerator *saved) {
    saved->value = *igraph_rng_default();
    igraph_rng_set_default(ours);
}

static inline void compat_restore_generator(SavedGenerator *saved) {
    igraph_rng_set_default(&saved->value);
}

#define compat_gnm(graph, n, m, directed) igraph_erdos_renyi_game_gnm(graph, n, m, directed, false)
#define compat_gnp(graph, n, p, directed) igraph_erdos_renyi_game_gnp(graph, n, p, directed, false)
#define compat_small_world(graph, n, reach, p)                                                     \
    igraph_watts_strogatz_game(graph, 1, n, reach, p, false, false)

#endif
