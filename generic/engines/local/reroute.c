#include "engines/local/reroute.h"

#include "base/array.h"
#include "engines/local/grow.h"

/* An augmenting path may close a new cycle, but rarely does where there are many paths. */
enum { MOST_ROUNDS = 6 };

typedef struct Rerouter {
    const Digraph *graph;
    Matching *matching;
    int *reached_from; /* by head: NONE, or the tail from which the search came */
    IntList heads;     /* those that it has reached */
} Rerouter;

/* Returns an unmatched head, or NONE. */
static int reach_heads_of(Rerouter *rerouter, int u) {
    FOR_OUT (rerouter->graph, u, a) {
        int v = rerouter->graph->out[a];
        if (rerouter->reached_from[v] != NONE)
            continue;
        rerouter->reached_from[v] = u;
        PUSH(&rerouter->heads, v);
        if (rerouter->matching->tail_of[v] == NONE)
            return v;
    }
    return NONE;
}

/* Gives `start` another head, so that its old one begins a path. */
static bool reroute(Scope *scope, Rerouter *rerouter, int start) {
    Matching *matching = rerouter->matching;
    IntList *heads = &rerouter->heads;
    int old = matching->head_of[start];
    rerouter->reached_from[old] = start;
    int end = reach_heads_of(rerouter, start);
    for (int i = 0; end == NONE && i < heads->count; i++) {
        int u = matching->tail_of[heads->at[i]];
        if (scope_spend(scope, 4 + out_degree(rerouter->graph, u)))
            break;
        end = reach_heads_of(rerouter, u);
    }
    for (int v = end; v != NONE && v != old;) {
        int u = rerouter->reached_from[v], next = matching->head_of[u];
        matching->head_of[u] = v;
        matching->tail_of[v] = u;
        v = next;
    }
    if (end != NONE)
        matching->tail_of[old] = NONE;
    for (PUSH(heads, old); heads->count > 0;)
        rerouter->reached_from[heads->at[--heads->count]] = NONE;
    return end != NONE;
}

static IntList one_node_of_each_cycle(Scope *scope, const Matching *matching, int n) {
    bool *picks = NEW(scope, bool, n);
    for (int v = 0; v < n; v++)
        picks[v] = matching->head_of[v] != NONE;
    bool *on_cycle = find_cycles(scope, matching->tail_of, picks, n);
    IntList nodes = {.scope = scope};
    for (int start = 0; start < n; start++) {
        if (on_cycle[start])
            PUSH(&nodes, start);
        for (int v = start; on_cycle[v]; v = matching->head_of[v])
            on_cycle[v] = false;
    }
    scope_spend(scope, 4 * (int64_t)n);
    return nodes;
}

bool reroute_cycles(Scope *scope, const Digraph *graph, Matching *matching) {
    Scope *scratch = scope_open(scope);
    Rerouter rerouter = {graph, matching, ints_filled(scratch, graph->n, NONE), {.scope = scratch}};
    bool is_acyclic = false, can_go_on = true;
    for (int round = 0; round < MOST_ROUNDS && can_go_on && !is_acyclic; round++) {
        IntList starts = one_node_of_each_cycle(scratch, matching, graph->n);
        is_acyclic = starts.count == 0;
        for (int i = 0; i < starts.count && can_go_on; i++)
            can_go_on = reroute(scratch, &rerouter, starts.at[i]);
    }
    scope_close(scratch);
    return is_acyclic;
}
