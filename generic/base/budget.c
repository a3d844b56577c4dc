#include "base/budget.h"

#include <pthread.h>
#include <sched.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

static const double POLL_INTERVAL = 0.001;

static pthread_once_t machine_once = PTHREAD_ONCE_INIT;
static int cores;
static size_t default_memory_limit;

static void measure_machine(void) {
    cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    if (cores < 1)
        cores = 1;
    long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
    default_memory_limit = pages > 0 ? (size_t)pages / 2 * (size_t)page_size : SIZE_MAX;
}

int machine_cores(void) {
    pthread_once(&machine_once, measure_machine);
    return cores;
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void budget_init(Budget *budget) {
    pthread_once(&machine_once, measure_machine);
    *budget = (Budget){.started = clock_seconds(),
                       .memory_limit = default_memory_limit,
                       .stage = "start",
                       .best = -1,
                       .bound = -1};
}

void budget_poll_host(Budget *budget, double now) {
    if (!budget->poll || now < budget->next_poll || budget->stopped)
        return;
    Progress progress = {budget->stage, budget->best, budget->bound, now - budget->started};
    if (budget->poll(budget->host, &progress))
        budget->stopped = true;
    budget->next_poll = clock_seconds() + POLL_INTERVAL;
}
