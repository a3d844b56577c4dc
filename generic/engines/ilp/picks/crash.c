/*
 * Picks are made as by Karp and Sipser: a tail or head that has one arc left takes it, and the row
 * at the arc's other end is tight. When there is none, any tail picks; from then on the tails' rows
 * are the tight ones. A tail that is left with no arc shares a head, for the simplex to sort out.
 */
#include "engines/ilp/picks/crash.h"

enum { TAILS, HEADS };

typedef struct Crash {
    Scope *scope;
    const Digraph *graph;
    Digraph sides[2];
    int *left[2];   /* arcs to free nodes; NONE once the node itself is taken */
    IntList forced; /* 2v + side */
    bool has_guessed;
    CrashBasis basis;
} Crash;

static void take(Crash *crash, int side, int v) {
    crash->left[side][v] = NONE;
    FOR_OUT (&crash->sides[side], v, a) {
        int other = crash->sides[side].out[a];
        if (crash->left[!side][other] != NONE && --crash->left[!side][other] == 1)
            PUSH(&crash->forced, 2 * other + !side);
    }
}

static void pair_off(Crash *crash, int side, int v) {
    const int *left = crash->left[!side];
    int other = NONE;
    FOR_OUT (&crash->sides[side], v, a) {
        int rival = crash->sides[side].out[a];
        if (left[rival] != NONE && (other == NONE || left[rival] < left[other]))
            other = rival;
    }
    int tail = side == TAILS ? v : other, head = side == TAILS ? other : v;
    crash->basis.pick[tail] = digraph_find_arc(crash->graph, tail, head);
    crash->basis.head_is_tight[tail] = side == TAILS && !crash->has_guessed;
    take(crash, side, v);
    take(crash, !side, other);
    scope_spend(crash->scope, out_degree(crash->graph, tail) + in_degree(crash->graph, head));
}

static void follow_forced(Crash *crash) {
    while (crash->forced.count > 0 && !scope_spend(crash->scope, 4)) {
        int item = crash->forced.at[--crash->forced.count];
        if (crash->left[item % 2][item / 2] == 1)
            pair_off(crash, item % 2, item / 2);
    }
}

CrashBasis crash_basis(Scope *scope, const Digraph *graph) {
    Crash crash = {
        .scope = scope,
        .graph = graph,
        .sides = {*graph, digraph_reversed(graph)},
        .left = {NEW(scope, int, graph->n), NEW(scope, int, graph->n)},
        .forced = {.scope = scope},
        .basis = {ints_filled(scope, graph->n, NONE), NEW_ZEROED(scope, bool, graph->n)}};
    for (int side = TAILS; side <= HEADS; side++)
        for (int v = 0; v < graph->n; v++) {
            crash.left[side][v] = out_degree(&crash.sides[side], v);
            if (crash.left[side][v] == 1)
                PUSH(&crash.forced, 2 * v + side);
        }
    follow_forced(&crash);
    int *spare = ints_filled(scope, graph->n, NONE);
    for (int v = 0; v < graph->n && !scope_spend(scope, 1); v++)
        for (int a = graph->out_start[v]; crash.left[TAILS][v] > 0 && a < graph->out_start[v + 1];
             a++)
            if (crash.left[HEADS][graph->out[a]] != NONE)
                spare[v] = a;
    crash.has_guessed = true;
    for (int v = 0; v < graph->n && !scope_spend(scope, 1); v++) {
        if (crash.left[TAILS][v] > 0)
            pair_off(&crash, TAILS, v);
        follow_forced(&crash);
    }
    for (int v = 0; v < graph->n; v++)
        if (crash.basis.pick[v] == NONE)
            crash.basis.pick[v] = spare[v];
    return crash.basis;
}
