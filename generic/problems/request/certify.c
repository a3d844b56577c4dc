#include "problems/request/certify.h"

#include "problems/request/result.h"

enum { MOST_PROVEN_ITEMS = 8 };

bool method_certifies(Method method) {
    return method == METHOD_AUTO || method == METHOD_DAG || method == METHOD_HEURISTIC;
}

void require_method_certifies(Scope *scope, Method method) {
    if (!method_certifies(method))
        scope_fail(scope, STATUS_USAGE,
                   "the method \"%s\" cannot give proofs: with -certify use auto, dag or heuristic",
                   METHOD_NAMES[method]);
}

typedef struct Audit {
    const Request *request;
    Value result;
    Verdict verdict;
    Value proven[MOST_PROVEN_ITEMS]; /* scalars, which outlive the scope of the check */
    int proven_count;
} Audit;

static void check_result(Scope *scope, void *data) {
    Audit *audit = data;
    Request request = request_like(audit->request, scope, audit->request->signature);
    memcpy(request.values, audit->request->values, sizeof request.values);
    audit->verdict = request.signature->problem->verify(&request, audit->result);
    REQUIRE(scope, request.proven.count <= MOST_PROVEN_ITEMS);
    for (; audit->proven_count < request.proven.count; audit->proven_count++)
        audit->proven[audit->proven_count] = request.proven.at[audit->proven_count];
}

Value lower_to_proven(const Request *request, Value result) {
    Audit audit = {.request = request, .result = result};
    Budget unlimited;
    Failure failure;
    budget_init(&unlimited);
    Status status = scope_run(&unlimited, check_result, &audit, &failure);
    if (status == STATUS_INVALID)
        scope_fail(request->scope, STATUS_INTERNAL, OWN_FAULT "%s", failure.message);
    if (status != STATUS_OK)
        scope_raise(request->scope, &failure);
    Values lowered = dict_copy(request->scope, result);
    put_text(&lowered, "status", VERDICT_NAMES[audit.verdict]);
    if (audit.verdict != VERDICT_NONE)
        put(&lowered, "reason", (Value){0});
    for (int i = 0; i < audit.proven_count; i += 2)
        put(&lowered, audit.proven[i].text.at, audit.proven[i + 1]);
    return dict_value(&lowered);
}
