#include "store/igraph/guard.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { CALLS_BETWEEN_CLOCK_READINGS = 16 };

typedef struct Visit {
    const Scope *scope;
    unsigned polls;
    bool interrupted;
    char reason[512];
} Visit;

/* igraph's handlers take no data, so they find the visit here. The lock protects it. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Visit *current;

static void on_error(const char *reason, const char *file, int line, igraph_error_t code) {
    (void)file, (void)line, (void)code;
    /* Each caller up the chain reports again, with less to say. */
    if (!current->reason[0])
        (void)snprintf(current->reason, sizeof current->reason, "%s", reason);
    IGRAPH_FINALLY_FREE();
}

static void on_warning(const char *reason, const char *file, int line) {
    (void)reason, (void)file, (void)line;
}

/* The host is not polled, as its callbacks could come back for the lock. */
static INTERRUPTION_HANDLER(on_poll) {
    const Scope *scope = current->scope;
    if (++current->polls % CALLS_BETWEEN_CLOCK_READINGS == 0)
        current->interrupted |= scope->worker->budget->stopped || scope_seconds_left(scope) <= 0;
    /* An interruption can skip the error handler, and ends the frames that hold the temporaries. */
    if (current->interrupted)
        IGRAPH_FINALLY_FREE();
    return INTERRUPTION_REPLY(current->interrupted);
}

static igraph_error_t run_seeded(uint64_t seed, IgraphBody *body, void *data) {
    igraph_rng_t generator;
    igraph_error_t code = igraph_rng_init(&generator, &igraph_rngtype_pcg32);
    if (code != IGRAPH_SUCCESS)
        return code;
    SavedGenerator saved;
    igraph_rng_seed(&generator, seed);
    compat_replace_generator(&generator, &saved);
    code = body(data);
    compat_restore_generator(&saved);
    igraph_rng_destroy(&generator);
    return code;
}

static igraph_error_t run_locked(Visit *visit, uint64_t seed, IgraphBody *body, void *data) {
    pthread_mutex_lock(&lock);
    current = visit;
    igraph_error_handler_t *error = igraph_set_error_handler(on_error);
    igraph_warning_handler_t *warning = igraph_set_warning_handler(on_warning);
    igraph_interruption_handler_t *interruption = igraph_set_interruption_handler(on_poll);
    /* A level of our own, so that an error frees none of the host's temporaries. */
    IGRAPH_FINALLY_ENTER();
    igraph_error_t code = run_seeded(seed, body, data);
    IGRAPH_FINALLY_EXIT();
    igraph_set_interruption_handler(interruption);
    igraph_set_warning_handler(warning);
    igraph_set_error_handler(error);
    current = NULL;
    pthread_mutex_unlock(&lock);
    return code;
}

bool guard_igraph(Scope *scope, uint64_t seed, IgraphBody *body, void *data) {
    Visit visit = {.scope = scope};
    igraph_error_t code = run_locked(&visit, seed, body, data);
    if (code == IGRAPH_SUCCESS || visit.interrupted)
        return code == IGRAPH_SUCCESS;
    if (code == IGRAPH_ENOMEM)
        scope_fail(scope, STATUS_MEMORY, "out of memory in igraph");
    Status status = code == IGRAPH_EINVAL      ? STATUS_USAGE
                    : code == IGRAPH_EOVERFLOW ? STATUS_LIMIT
                                               : STATUS_INTERNAL;
    scope_fail(scope, status, "igraph: %s", visit.reason[0] ? visit.reason : igraph_strerror(code));
}
