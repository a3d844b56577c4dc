#include "base/budget.h"

#include <time.h>

static const double POLL_INTERVAL = 0.001;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void budget_init(Budget *budget) {
    *budget = (Budget){.started = clock_seconds(),
                       .memory_limit = machine_memory() / 2,
                       .stage = "start",
                       .best = -1,
                       .bound = -1,
                       .width = -1};
}

void budget_poll_host(Budget *budget, double now) {
    if (!budget->poll || now < budget->next_poll || budget->stopped)
        return;
    Progress progress = {budget->stage, budget->best, budget->bound, now - budget->started};
    if (budget->poll(budget->host, &progress))
        budget->stopped = true;
    budget->next_poll = clock_seconds() + POLL_INTERVAL;
}
