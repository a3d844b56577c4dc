#include "problems/request/own_check.h"

void run_own_check(Scope *scope, ScopeBody *check, void *data) {
    Scope *inner = scope_open(scope);
    Status status = scope_try(inner, check, data);
    scope_close(inner);
    if (status == STATUS_INVALID)
        scope_fail(scope, STATUS_INTERNAL, "internal error: a solution failed its check: %s",
                   scope_failure(scope)->message);
    if (status != STATUS_OK)
        scope_raise(scope, scope_failure(scope));
}
