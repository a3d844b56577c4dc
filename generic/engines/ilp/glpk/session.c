/*
 * GLPK keeps its hooks and problems in one environment for each thread, and recovers from a failure
 * only by dropping all of it. A session therefore has a thread of its own: it cannot harm the
 * problems of the host, nor be harmed by a progress callback that starts another solve.
 */
#include "engines/ilp/glpk/session.h"

#include <glpk.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/array.h"
#include "base/parallel.h"

enum { MEGABYTE = 1 << 20, POLL_NANOSECONDS = 1000000 };

/* From glp_init_env. */
enum { ALREADY_ACTIVE = 1 };

typedef struct Session {
    Scope *scope;
    ScopeBody *body;
    void *data;
    int64_t work_allowed, work_done;
    size_t charged; /* GLPK's memory, as the budget last heard of it */
    char complaint[256];
    bool stopped; /* the failure was only the way out of GLPK */
} Session;

/* For builds of GLPK in which all threads share one environment. */
static pthread_mutex_t shared_environment = PTHREAD_MUTEX_INITIALIZER;

static void charge_memory(Session *session) {
    size_t used;
    glp_mem_usage(NULL, NULL, &used, NULL);
    session->scope->worker->budget->memory_used += used - session->charged;
    session->charged = used;
    size_t megabytes = (used + scope_memory_left(session->scope) / 2) / MEGABYTE + 1;
    glp_mem_limit((int)MIN(megabytes, MIN((size_t)INT_MAX, SIZE_MAX / MEGABYTE)));
}

/* The simplex method has no callback, but it does print its progress. */
static int on_message(void *data, const char *text) {
    Session *session = data;
    if (glp_at_error()) {
        if (!session->complaint[0])
            (void)snprintf(session->complaint, sizeof session->complaint, "%.*s",
                           (int)strcspn(text, "\n"), text);
    } else if (scope_stopped(session->scope)) {
        session->stopped = true;
        scope_fail(session->scope, STATUS_LIMIT, "GLPK was stopped");
    } else {
        charge_memory(session);
    }
    return 1;
}

static void on_error(void *data) {
    Session *session = data;
    const char *text = session->complaint;
    Status status = strstr(text, "limit exceeded") || strstr(text, "too many") ? STATUS_LIMIT
                    : strstr(text, "no memory")                                ? STATUS_MEMORY
                                                                               : STATUS_INTERNAL;
    scope_fail(session->scope, status, "GLPK failed (%s): try another method", text);
}

static void unlock(void *lock) {
    pthread_mutex_unlock(lock);
}

static bool take_turn(Scope *scope) {
    if (glp_config("TLS"))
        return true;
    while (pthread_mutex_trylock(&shared_environment) != 0) {
        if (scope_stopped(scope))
            return false;
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    scope_defer(scope, unlock, &shared_environment);
    return true;
}

static void close_environment(void *data) {
    Session *session = data;
    glp_free_env();
    session->scope->worker->budget->memory_used -= session->charged;
    session->work_done = scope_work(session->scope);
}

static void run_in_environment(Scope *scope, int index, void *data) {
    (void)index;
    Session *session = data;
    session->scope = scope;
    scope_limit_work(scope, session->work_allowed);
    if (!take_turn(scope))
        return;
    int code = glp_init_env();
    /* Its hooks could not be put back, and to recover from a failure would free its problems. */
    if (code == ALREADY_ACTIVE)
        scope_fail(scope, STATUS_USAGE,
                   "this program is using GLPK itself, and this GLPK has one environment for all "
                   "threads: try another method");
    if (code != 0)
        scope_fail(scope, STATUS_MEMORY, "out of memory: GLPK could not start");
    scope_defer(scope, close_environment, session);
    glp_term_hook(on_message, session);
    glp_error_hook(on_error, session);
    charge_memory(session);
    session->body(scope, session->data);
}

void glpk_session(Scope *scope, ScopeBody *body, void *data) {
    Session session = {
        .body = body, .data = data, .work_allowed = scope->work_limit - scope_work(scope)};
    Failure failure;
    if (!run_on_new_thread(scope, run_in_environment, &session, &failure))
        scope_fail(scope, STATUS_MEMORY,
                   "the system refused a thread for GLPK: try another method");
    (void)scope_spend(scope, session.work_done);
    if (failure.status != STATUS_OK && !session.stopped)
        scope_raise(scope, &failure);
}
