#include "api/session.h"

#include <stdlib.h>

#include "api/values.h"
#include "base/memory.h"
#include "problems/request/answer.h"
#include "problems/request/result.h"

static const double REPORT_INTERVAL = 0.1;

static minlob_answer_t out_of_memory = {.error = "MEMORY", .message = "out of memory"};

void keep_memory(Keep *keep, Scope *scope) {
    keep->worker.budget = &keep->budget;
    keep->scope.worker = &keep->worker;
    scope_give_memory(scope, &keep->scope);
}

void keep_release(Keep *keep) {
    if (keep->scope.worker)
        memory_release_all(&keep->scope);
}

typedef struct Session {
    ReplyBody *body;
    void *data;
    Reply *reply;
    const minlob_watch_t *watch;
    double next_report;
} Session;

static bool poll_caller(void *data, const Progress *progress) {
    Session *session = data;
    if (progress->seconds < session->next_report)
        return false;
    session->next_report = progress->seconds + REPORT_INTERVAL;
    minlob_progress_t report = {progress->stage, progress->best, progress->bound,
                                progress->seconds};
    return session->watch->progress(&report, session->watch->data);
}

static void run_body(Scope *scope, void *data) {
    const Session *session = data;
    session->body(scope, session->data, session->reply);
}

void run_session(Reply *reply, ReplyBody *body, void *data, const minlob_watch_t *watch) {
    Session session = {body, data, reply, watch, 0};
    Budget budget;
    budget_init(&budget);
    budget.poll = watch && watch->progress ? poll_caller : NULL;
    budget.host = &session;
    if (scope_run(&budget, run_body, &session, &reply->failure) != STATUS_OK)
        reply->answer = (minlob_answer_t){.error = STATUS_NAMES[reply->failure.status],
                                          .line = reply->failure.line};
    reply->answer.message = reply->failure.message;
}

minlob_answer_t *new_answer(ReplyBody *body, void *data, const minlob_watch_t *watch) {
    Reply *reply = calloc(1, sizeof *reply);
    if (!reply)
        return &out_of_memory;
    run_session(reply, body, data, watch);
    return &reply->answer;
}

void minlob_answer_destroy(minlob_answer_t *answer) {
    if (!answer || answer == &out_of_memory)
        return;
    keep_release(&((Reply *)answer)->keep);
    free(answer);
}

void reply_with(Scope *scope, Reply *reply, Value value, const Names *texts) {
    /* The limit is for the search, and must not cost the caller its answer. */
    scope->worker->budget->memory_limit = SIZE_MAX;
    Scope *copying = scope_open(scope);
    reply->answer.value = for_caller(copying, value, texts);
    keep_memory(&reply->keep, copying);
    scope_close(copying);
}

void give_arguments(Request *request, const minlob_argument_t *arguments) {
    for (; arguments && arguments->name; arguments++)
        request_give(request, arguments->name, from_caller(request->scope, &arguments->value));
}

void require_pointer(Scope *scope, const void *pointer, const char *what) {
    if (!pointer)
        scope_fail(scope, STATUS_USAGE, "%s must not be NULL", what);
}
