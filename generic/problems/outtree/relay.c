#include "problems/outtree/relay.h"

#include "base/array.h"

typedef struct Relay {
    Budget *budget;
    HostPoll *poll;
    void *host;
    int nodes;       /* of the instance */
    int best, bound; /* without it */
} Relay;

static bool relay_progress(void *data, const Progress *progress) {
    const Relay *relay = data;
    Progress retold = *progress;
    retold.best = MAX(relay->best, relay->nodes - progress->best);
    retold.bound = MAX(retold.best, relay->bound);
    return relay->poll(relay->host, &retold);
}

static void end_relay(void *data) {
    const Relay *relay = data;
    relay->budget->poll = relay->poll;
    relay->budget->host = relay->host;
    relay->budget->best = relay->best;
    relay->budget->bound = relay->bound;
}

void start_relay(Scope *scope, int nodes, int best, int bound) {
    Budget *budget = scope->worker->budget;
    if (!budget->poll)
        return;
    Relay *relay = NEW(scope, Relay, 1);
    *relay = (Relay){budget, budget->poll, budget->host, nodes, best, bound};
    scope_defer(scope, end_relay, relay);
    budget->poll = relay_progress;
    budget->host = relay;
    budget->best = nodes;
}
