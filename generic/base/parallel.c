#include "base/parallel.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

enum { STACK_BYTES = 2 << 20, WAIT_NANOSECONDS = 1000000, SECOND_NANOSECONDS = 1000000000 };

typedef struct Team {
    Scope *scope;
    Task *task;
    void *data;
    int count;
    atomic_int next;
    atomic_bool failed;
    Failure failure;
    pthread_mutex_t lock;
    pthread_cond_t finished;
    int finished_count;
} Team;

static void take_tasks(Scope *scope, void *data) {
    Team *team = data;
    for (int index; !team->failed && (index = team->next++) < team->count;) {
        Scope *own = scope_open(scope);
        team->task(own, index, team->data);
        scope_close(own);
    }
}

static void start_taking_tasks(Scope *scope, void *data) {
    scope_prepare_for_library(scope);
    take_tasks(scope, data);
}

static void record_failure(Team *team, const Failure *failure) {
    if (!atomic_exchange(&team->failed, true))
        team->failure = *failure;
}

static void *thread_main(void *data) {
    Team *team = data;
    Failure failure;
    if (scope_run_thread(team->scope, start_taking_tasks, team, &failure) != STATUS_OK)
        record_failure(team, &failure);
    pthread_mutex_lock(&team->lock);
    team->finished_count++;
    pthread_cond_signal(&team->finished);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* `stack_bytes` is 0 for the system's default. */
static int start_threads(Team *team, pthread_t *ids, int wanted, size_t stack_bytes) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    if (stack_bytes > 0)
        pthread_attr_setstacksize(&attributes, stack_bytes);
    /* Signals are the host's business, so new threads start with all of them blocked. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int started = 0;
    while (started < wanted && pthread_create(&ids[started], &attributes, thread_main, team) == 0)
        started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static bool wait_briefly(Team *team, int started) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += WAIT_NANOSECONDS;
    until.tv_sec += until.tv_nsec / SECOND_NANOSECONDS;
    until.tv_nsec %= SECOND_NANOSECONDS;
    pthread_mutex_lock(&team->lock);
    if (team->finished_count < started)
        pthread_cond_timedwait(&team->finished, &team->lock, &until);
    bool done = team->finished_count == started;
    pthread_mutex_unlock(&team->lock);
    return done;
}

static Team team_new(Scope *scope, int count, Task *task, void *data) {
    return (Team){.scope = scope_open(scope),
                  .task = task,
                  .data = data,
                  .count = count,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .finished = PTHREAD_COND_INITIALIZER};
}

static void finish(Scope *scope, Team *team, const pthread_t *ids, int started) {
    /* Only this thread may poll the host, so it keeps doing so while it waits. */
    while (started > 0 && !wait_briefly(team, started))
        scope_stopped(scope);
    for (int i = 0; i < started; i++)
        pthread_join(ids[i], NULL);
    pthread_cond_destroy(&team->finished);
    pthread_mutex_destroy(&team->lock);
    scope_close(team->scope);
}

void parallel_for(Scope *scope, int threads, int count, Task *task, void *data) {
    Team team = team_new(scope, count, task, data);
    scope_watch(team.scope, &team.failed);
    int wanted = (threads < count ? threads : count) - 1;
    pthread_t *ids = wanted > 0 ? NEW(team.scope, pthread_t, wanted) : NULL;
    int started = wanted > 0 ? start_threads(&team, ids, wanted, STACK_BYTES) : 0;
    if (scope_try(team.scope, take_tasks, &team) != STATUS_OK)
        record_failure(&team, scope_failure(scope));
    finish(scope, &team, ids, started);
    if (team.failed)
        scope_raise(scope, &team.failure);
}

bool run_on_new_thread(Scope *scope, Task *task, void *data, Failure *failure) {
    Team team = team_new(scope, 1, task, data);
    pthread_t id;
    int started = start_threads(&team, &id, 1, 0);
    finish(scope, &team, &id, started);
    *failure = team.failure;
    return started > 0;
}
