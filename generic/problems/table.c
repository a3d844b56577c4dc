#include "problems/table.h"

#include <pthread.h>

#include "base/text.h"
#include "problems/request/answer.h"

#define PROBLEMS(X)                                                                                \
    X(SOLVE)                                                                                       \
    X(PATHCOVER)                                                                                   \
    X(OUTTREE)                                                                                     \
    X(HAMPATH)                                                                                     \
    X(LONGESTPATH)                                                                                 \
    X(SPANTREE)                                                                                    \
    X(DECIDE)                                                                                      \
    X(INDEXES)                                                                                     \
    X(ROOTS)                                                                                       \
    X(MINIMAL)                                                                                     \
    X(COVER)                                                                                       \
    X(CROWN)                                                                                       \
    X(KERNEL)                                                                                      \
    X(LIFT)                                                                                        \
    X(TREEDECOMP)                                                                                  \
    X(GADGET)

#define DECLARATION(row) extern const Problem row;
#define ADDRESS(row) &(row),
PROBLEMS(DECLARATION)
static const Problem *const ROWS[] = {PROBLEMS(ADDRESS)};

enum { PROBLEM_COUNT = sizeof ROWS / sizeof *ROWS };

static Signature signatures[PROBLEM_COUNT];

static void make_signatures(void) {
    for (int i = 0; i < PROBLEM_COUNT; i++)
        signatures[i] = signature_of(ROWS[i]);
}

const Signature *problem_at(int position) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_signatures);
    return position < PROBLEM_COUNT ? &signatures[position] : NULL;
}

const Signature *find_problem(const char *name) {
    for (int i = 0; i < PROBLEM_COUNT; i++)
        if (strcmp(ROWS[i]->name, name) == 0)
            return problem_at(i);
    return NULL;
}

static _Noreturn void refuse_problem(Scope *scope, const char *name,
                                     bool (*offers)(const Problem *problem)) {
    Text names = {.scope = scope};
    for (int i = 0; i < PROBLEM_COUNT; i++)
        if (offers(ROWS[i]))
            text_printf(&names, "%s%s", names.count > 0 ? ", " : "", ROWS[i]->name);
    scope_fail(scope, STATUS_USAGE, "bad problem \"%.100s\": must be %s", name, names.at);
}

Request wrapped_request(Request *request, bool (*offers)(const Problem *problem)) {
    const char *name = shown(request, option_value(request, "problem"));
    const Signature *signature = find_problem(name), *outer = request->signature;
    if (!signature || !offers(signature->problem))
        refuse_problem(request->scope, name, offers);
    Request inner = request_like(request, request->scope, signature);
    for (int i = 0; i < outer->count; i++)
        if (outer->parameters[i]->role == ROLE_QUESTION && value_exists(request->values[i]))
            request_give(&inner, option_name(outer->parameters[i]), request->values[i]);
    request_read_options(&inner);
    return inner;
}
