/* The limits of scopes: time, work and stop flags; and reports of progress. */
#include "base/scope.h"

enum { WORK_BETWEEN_CHECKS = 20000 };

void scope_limit_seconds(Scope *scope, double seconds) {
    double deadline = clock_seconds() + seconds;
    if (deadline < scope->deadline)
        scope->deadline = deadline;
    scope->worker->next_check = 0;
}

void scope_limit_work(Scope *scope, int64_t work) {
    Worker *worker = scope->worker;
    if (work < scope->work_limit - worker->work)
        scope->work_limit = worker->work + work;
    worker->next_check = 0;
}

void scope_watch(Scope *scope, const atomic_bool *flag) {
    scope->stop_flag = flag;
}

double scope_seconds_left(const Scope *scope) {
    return scope->deadline - clock_seconds();
}

static bool any_flag_set(const Scope *scope) {
    for (; scope; scope = scope->parent)
        if (scope->stop_flag && *scope->stop_flag)
            return true;
    return false;
}

bool scope_stopped(Scope *scope) {
    Worker *worker = scope->worker;
    if (!scope->stopped) {
        double now = clock_seconds();
        if (worker->is_host)
            budget_poll_host(worker->budget, now);
        scope->stopped = worker->budget->stopped || now >= scope->deadline ||
                         worker->work >= scope->work_limit || any_flag_set(scope);
    }
    /* After a stop, every scope of this thread looks for itself at its next step. */
    worker->next_check = scope->stopped ? 0 : worker->work + WORK_BETWEEN_CHECKS;
    return scope->stopped;
}

void scope_stage(Scope *scope, const char *stage) {
    if (!scope->muted)
        scope->worker->budget->stage = stage;
}

void scope_report(Scope *scope, int best, int bound) {
    if (scope->muted)
        return;
    scope->worker->budget->best = best + scope->report_offset;
    scope->worker->budget->bound = bound + scope->report_offset;
}
