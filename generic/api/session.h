/* One call of the C interface: its scope, the caller's progress handler, and what it hands back. */
#pragma once

#include "api/minlob.h"
#include "problems/request/request.h"

/* Memory that outlives the call. Start it zeroed; it must not move. */
typedef struct Keep {
    Budget budget;
    Worker worker;
    Scope scope;
} Keep;

/* Takes over all that `scope` has allocated. */
void keep_memory(Keep *keep, Scope *scope);
void keep_release(Keep *keep);

typedef struct Reply {
    minlob_answer_t answer;
    Failure failure;
    Keep keep;
} Reply;

typedef void ReplyBody(Scope *scope, void *data, Reply *reply);

/* Runs `body`, and puts a failure into the reply, which starts zeroed. `watch` may be NULL. */
void run_session(Reply *reply, ReplyBody *body, void *data, const minlob_watch_t *watch);

/* The same with a new reply. */
minlob_answer_t *new_answer(ReplyBody *body, void *data, const minlob_watch_t *watch);

/* Copies the value into the reply. With `texts`, nodes become these names. */
void reply_with(Scope *scope, Reply *reply, Value value, const Names *texts);

/* `arguments` may be NULL. */
void give_arguments(Request *request, const minlob_argument_t *arguments);

/* STATUS_USAGE for NULL. */
void require_pointer(Scope *scope, const void *pointer, const char *what);
