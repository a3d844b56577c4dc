/*
 * A scope owns memory and other resources, and carries the limits of the work done in it.
 *
 * Scopes nest. A function allocates its results in the scope that it is given, and its scratch in
 * one that it opens and closes. A failure, a refused allocation too, unwinds to the nearest
 * scope_try, which closes every scope opened since. So no step checks for NULL or cleans up after
 * an error. Unwinding must not cross a foreign frame (Tcl, igraph, GLPK, CaDiCaL, libxml2) or a
 * held lock: use scope_try inside such callbacks. A scope belongs to one thread.
 */
#pragma once

#include "base/budget.h"
#include "base/status.h"

#include <setjmp.h>
#include <stdint.h>

typedef struct Scope Scope;

/* One thread's share of a request. */
typedef struct Worker {
    Budget *budget;
    bool is_host;
    int64_t work, next_check; /* in steps of roughly one array access */
    uint64_t scopes_opened;
    Scope *newest;
    jmp_buf *handler;
    Failure failure;
} Worker;

struct Scope {
    Worker *worker;
    Scope *parent, *older, *newer;
    uint64_t serial;
    int children;
    struct Block *blocks;
    struct Cleanup *cleanups;
    double deadline;
    int64_t work_limit;
    const atomic_bool *stop_flag;
    bool stopped, muted;
    int report_offset;
};

typedef void ScopeBody(Scope *scope, void *data);

/* The outermost call of a request: runs `body` in a new scope and frees everything afterwards. */
Status scope_run(Budget *budget, ScopeBody *body, void *data, Failure *failure);

/* The same for a new thread, which inherits the time limit and stop flags of `parent`. */
Status scope_run_thread(Scope *parent, ScopeBody *body, void *data, Failure *failure);

/* An inner scope, with the limits of its parent. Closing a scope closes those inside it. */
Scope *scope_open(Scope *parent);
void scope_close(Scope *scope);

/* Runs `body(scope, data)` and catches its failure, whose details are in scope_failure. */
Status scope_try(Scope *scope, ScopeBody *body, void *data);
const Failure *scope_failure(const Scope *scope);

/* Runs `body` in an inner scope. False if it met a limit, ulimit's too; other failures go on. */
bool scope_attempt(Scope *scope, ScopeBody *body, void *data);

_Noreturn void scope_fail(Scope *scope, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void scope_raise(Scope *scope, const Failure *failure);

/* An assertion that reports our own mistake as an error, and never aborts the host. */
#define REQUIRE(scope, condition)                                                                  \
    ((condition) ? (void)0                                                                         \
                 : scope_fail(scope, STATUS_INTERNAL, "internal error in %s: expected %s",         \
                              __func__, #condition))

/* Calls `cleanup(data)` when the scope closes, newest first, or at once if this call fails. */
void scope_defer(Scope *scope, void (*cleanup)(void *), void *data);

/* Memory. Passing the memory limit is STATUS_LIMIT; a refusal by the system is STATUS_MEMORY. */
void *scope_alloc(Scope *scope, size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *scope_zeroed(Scope *scope, size_t count, size_t size)
    __attribute__((malloc, returns_nonnull));
/* `memory` is NULL or belongs to `scope`, here and in scope_free. */
void *scope_resize(Scope *scope, void *memory, size_t count, size_t size)
    __attribute__((returns_nonnull));
void scope_free(Scope *scope, void *memory);
/* Hands all memory of `from` over to `to`, which may be another thread's if a lock guards it. */
void scope_give_memory(Scope *from, Scope *to);
size_t scope_memory_left(const Scope *scope);

/*
 * Call this before a thread first uses a library: the loader allocates its thread-local data then,
 * and aborts if that fails.
 */
void scope_prepare_for_library(Scope *scope);

/* realloc for memory that outlives the request, such as a graph's. Release it with free. */
void *heap_resize(Scope *scope, void *memory, size_t count, size_t size)
    __attribute__((returns_nonnull));

#define NEW(scope, Type, count) ((Type *)scope_alloc(scope, (size_t)(count), sizeof(Type)))
#define NEW_ZEROED(scope, Type, count) ((Type *)scope_zeroed(scope, (size_t)(count), sizeof(Type)))

/* Limits only tighten. Prefer work to seconds, so that a seed gives the same answer again. */
void scope_limit_seconds(Scope *scope, double seconds);
void scope_limit_work(Scope *scope, int64_t work);
/* Work in `scope` also stops once another thread sets `*flag`. One flag for each scope. */
void scope_watch(Scope *scope, const atomic_bool *flag);
/* INFINITY without a time limit. */
double scope_seconds_left(const Scope *scope);

/* True if work in this scope must stop. Reads the clock and may run the host's callbacks. */
bool scope_stopped(Scope *scope);

/* Counts `work` steps, and is true if work in this scope must stop. Cheap enough for any loop. */
static inline bool scope_spend(Scope *scope, int64_t work) {
    Worker *worker = scope->worker;
    worker->work += work;
    return worker->work >= worker->next_check ? scope_stopped(scope) : scope->stopped;
}

/* The steps that this thread has counted so far. */
static inline int64_t scope_work(const Scope *scope) {
    return scope->worker->work;
}

/*
 * What the progress callback is told. `stage` is a string constant. A caller that solves a
 * subproblem sets `muted` on an inner scope, or `report_offset` if the values differ by a constant.
 */
void scope_stage(Scope *scope, const char *stage);
void scope_report(Scope *scope, int best, int bound);
