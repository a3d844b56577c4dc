/*
 * What differs between Tcl 8.6 and 9, and between igraph 0.10 and 1.0. Include it after tcl.h or
 * igraph.h: each part applies once, when its library's header has been read.
 */
#include <limits.h>
#include <stdbool.h>

#if defined(TCL_MAJOR_VERSION) && !defined(COMPAT_HAS_TCL)
#define COMPAT_HAS_TCL

#ifndef TCL_SIZE_MAX
typedef int Tcl_Size;
#define TCL_SIZE_MAX INT_MAX
#endif

/* Tcl 8.6 holds a character beyond the BMP as two surrogates. */
#define TCL_HOLDS_FULL_UNICODE (TCL_MAJOR_VERSION >= 9)

#endif

#if defined(IGRAPH_VERSION_MAJOR) && !defined(COMPAT_HAS_IGRAPH)
#define COMPAT_HAS_IGRAPH

/* The host's random generator, while ours stands in for it. */
typedef struct SavedGenerator {
    igraph_rng_t *address, value;
} SavedGenerator;

#if IGRAPH_VERSION_MAJOR > 1
#error "digraph_to_igraph relies on the layout of igraph_t: check it for this version"
#elif IGRAPH_VERSION_MAJOR == 1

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

#define compat_gnm(graph, n, m, directed)                                                          \
    igraph_erdos_renyi_game_gnm(graph, n, m, directed, IGRAPH_SIMPLE_SW, false)
#define compat_gnp(graph, n, p, directed)                                                          \
    igraph_erdos_renyi_game_gnp(graph, n, p, directed, IGRAPH_SIMPLE_SW, false)
#define compat_small_world(graph, n, reach, p)                                                     \
    igraph_watts_strogatz_game(graph, 1, n, reach, p, IGRAPH_SIMPLE_SW)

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

#define compat_gnm(graph, n, m, directed) igraph_erdos_renyi_game_gnm(graph, n, m, directed, false)
#define compat_gnp(graph, n, p, directed) igraph_erdos_renyi_game_gnp(graph, n, p, directed, false)
#define compat_small_world(graph, n, reach, p)                                                     \
    igraph_watts_strogatz_game(graph, 1, n, reach, p, false, false)

#endif
#endif
