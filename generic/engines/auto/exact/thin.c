#include "engines/auto/exact/thin.h"

#include "engines/kernel/fpt.h"

enum { WIDEST = 8 };

/* Node n is a source of the entered nodes. It and each node that does not score get a leaf. */
static Digraph *plain_graph(Scope *scope, const Instance *instance, IntList *parent) {
    int n = instance->graph->n;
    IntList ends = {.scope = scope};
    PUSH(parent, NONE);
    for (int v = 0; v <= n; v++) {
        if (v == n || !instance->scores[v]) {
            arcs_push(&ends, v, parent->count);
            PUSH(parent, v);
        }
        if (v == n)
            break;
        FOR_OUT (instance->graph, v, a)
            arcs_push(&ends, v, instance->graph->out[a]);
        if (instance->entered[v])
            arcs_push(&ends, n, v);
        if (instance->entered[v] && parent->at[v] == NONE)
            parent->at[v] = n;
    }
    return digraph_build(scope, parent->count, ends.at, ends.count / 2);
}

bool solve_if_thin(Scope *scope, Piece *piece, const Settings *settings) {
    Scope *inner = scope_open(scope);
    inner->muted = true;
    int n = piece->instance.graph->n;
    IntList parent = {inner, NEW(inner, int, n), n, n};
    int score = piece_best(piece, parent.at);
    Instance instance = {.graph = plain_graph(inner, &piece->instance, &parent), .root = NONE};
    /* Each node that does not score has a leaf in its stead, and the source has one more. */
    Solution best = {.scope = inner,
                     .parent = parent.at,
                     .leaves = n + 1 - score,
                     .bound = n + 1 - piece->limit};
    Settings own = *settings;
    own.target = NONE;
    bool is_thin = dp_solve_if_thin(inner, &instance, &own, WIDEST, &best);
    /* The program may take any node of a group's component as its root, which only relaxes the
     * piece. */
    for (int v = 0; v < n; v++) {
        is_thin &= best.parent[v] != NONE || may_be_root(&piece->instance, v);
        if (best.parent[v] == n)
            best.parent[v] = NONE;
    }
    if (is_thin)
        piece_offer(scope, piece, best.parent, count_picks(scope, &piece->instance, best.parent));
    piece_limit(scope, piece, n + 1 - best.bound);
    scope_close(inner);
    return is_thin;
}
