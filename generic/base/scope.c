/* The life of scopes, and failures. */
#include "base/scope.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

struct Cleanup {
    struct Cleanup *next;
    void (*run)(void *);
    void *data;
};

static void release(Scope *scope) {
    while (scope->cleanups) {
        struct Cleanup *cleanup = scope->cleanups;
        scope->cleanups = cleanup->next;
        cleanup->run(cleanup->data);
        free(cleanup);
    }
    memory_release_all(scope);
}

Scope *scope_open(Scope *parent) {
    Worker *worker = parent->worker;
    Scope *scope = heap_resize(parent, NULL, 1, sizeof *scope);
    *scope = (Scope){.worker = worker,
                     .parent = parent,
                     .older = worker->newest,
                     .serial = ++worker->scopes_opened,
                     .deadline = parent->deadline,
                     .work_limit = parent->work_limit,
                     .stopped = parent->stopped,
                     .muted = parent->muted,
                     .report_offset = parent->report_offset};
    worker->newest->newer = scope;
    worker->newest = scope;
    parent->children++;
    return scope;
}

static void close_childless(Scope *scope) {
    release(scope);
    scope->parent->children--;
    scope->older->newer = scope->newer;
    if (scope->newer)
        scope->newer->older = scope->older;
    else
        scope->worker->newest = scope->older;
    /* The inner scope may have seen a stop that the outer one must learn of at its next step. */
    if (scope->stopped)
        scope->worker->next_check = 0;
    free(scope);
}

static bool is_inside(const Scope *inner, const Scope *outer) {
    while (inner->serial > outer->serial)
        inner = inner->parent;
    return inner == outer;
}

void scope_close(Scope *scope) {
    for (Scope *inner = scope->worker->newest; scope->children > 0;) {
        Scope *older = inner->older;
        if (is_inside(inner, scope))
            close_childless(inner);
        inner = older;
    }
    close_childless(scope);
}

static void close_since(Worker *worker, uint64_t serial) {
    for (Scope *scope = worker->newest; scope->serial > serial;) {
        Scope *older = scope->older;
        close_childless(scope);
        scope = older;
    }
}

Status scope_try(Scope *scope, ScopeBody *body, void *data) {
    Worker *const worker = scope->worker;
    jmp_buf handler, *const outer = worker->handler;
    const uint64_t serial = worker->scopes_opened;
    worker->handler = &handler;
    if (setjmp(handler)) {
        worker->handler = outer;
        close_since(worker, serial);
        return worker->failure.status;
    }
    body(scope, data);
    worker->handler = outer;
    return STATUS_OK;
}

bool scope_attempt(Scope *scope, ScopeBody *body, void *data) {
    Scope *inner = scope_open(scope);
    Status status = scope_try(inner, body, data);
    scope_close(inner);
    if (status == STATUS_OK)
        return true;
    if (status != STATUS_LIMIT && !(status == STATUS_MEMORY && machine_memory_is_capped()))
        scope_raise(scope, scope_failure(scope));
    scope->worker->budget->out_of_memory = true;
    return false;
}

static Status run_outermost(Budget *budget, Scope *parent, ScopeBody *body, void *data,
                            Failure *failure) {
    Worker worker = {.budget = budget, .is_host = !parent};
    Scope scope = {.worker = &worker,
                   .parent = parent,
                   .deadline = parent ? parent->deadline : INFINITY,
                   .work_limit = INT64_MAX,
                   .muted = parent && parent->muted,
                   .report_offset = parent ? parent->report_offset : 0};
    worker.newest = &scope;
    Status status = scope_try(&scope, body, data);
    close_since(&worker, 0);
    release(&scope);
    if (status != STATUS_OK)
        *failure = worker.failure;
    return status;
}

Status scope_run(Budget *budget, ScopeBody *body, void *data, Failure *failure) {
    return run_outermost(budget, NULL, body, data, failure);
}

Status scope_run_thread(Scope *parent, ScopeBody *body, void *data, Failure *failure) {
    return run_outermost(parent->worker->budget, parent, body, data, failure);
}

const Failure *scope_failure(const Scope *scope) {
    return &scope->worker->failure;
}

void scope_raise(Scope *scope, const Failure *failure) {
    memmove(&scope->worker->failure, failure, sizeof *failure);
    longjmp(*scope->worker->handler, 1);
}

void scope_fail(Scope *scope, Status status, const char *format, ...) {
    Failure failure = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(failure.message, sizeof failure.message, format, arguments);
    va_end(arguments);
    scope_raise(scope, &failure);
}

void scope_defer(Scope *scope, void (*cleanup)(void *), void *data) {
    struct Cleanup *entry = malloc(sizeof *entry);
    if (!entry) {
        cleanup(data);
        memory_refused(scope, sizeof *entry);
    }
    *entry = (struct Cleanup){scope->cleanups, cleanup, data};
    scope->cleanups = entry;
}
