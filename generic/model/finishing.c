#include "model/finishing.h"

static const double SECONDS_PER_NODE = 45e-9, SECONDS_PER_ARC = 8e-9;

/* The overrun that is planned for: half of what doc/usage.md allows. */
static const double GRACE_SECONDS = 0.15, GRACE_SHARE = 0.025;

/* The engine's stretch between two polls, its last forest, the check, and the result. */
enum { PASSES_AFTER_A_STOP = 10 };

double pass_seconds(const Digraph *graph) {
    return SECONDS_PER_NODE * graph->n + SECONDS_PER_ARC * graph->m;
}

void keep_time_to_finish(Scope *scope, const Digraph *graph) {
    double allowed = scope_seconds_left(scope) * (1 + GRACE_SHARE) + GRACE_SECONDS;
    scope_limit_seconds(scope, allowed - PASSES_AFTER_A_STOP * pass_seconds(graph));
}

Scope *scope_open_keeping(Scope *scope, double seconds) {
    Scope *inner = scope_open(scope);
    scope_limit_seconds(inner, scope_seconds_left(scope) - seconds);
    return inner;
}
