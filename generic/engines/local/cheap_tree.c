/*
 * Simulated annealing. A move cuts a branch off, and hangs it elsewhere by one of its nodes. Leaves
 * beyond the limit pay a fine, which rises while there are any and falls while there are none.
 */
#include "engines/local/cheap_tree.h"

#include <math.h>
#include <string.h>

#include "engines/local/cheap_arcs.h"

enum { LONGEST_TURN = 30, SWEEPS = 40 };
static const double HEAT = 4, COOLEST = 0.01, FINE_GROWTH = 1.3, HIGHEST_FINE = 1e6;

typedef struct Annealer {
    Scope *scope;
    const Instance *instance;
    Random *random;
    int *parent, *children, *best;
    int64_t *down, *up; /* by node: the cost of the arc from its parent, and of the opposite one */
    Value value, best_value;
    double temperature, fine;
} Annealer;

/* The arcs from `top` down to `head` are turned round, and `head` hangs from `tail`. */
typedef struct Move {
    int tail, head, top;
    Value value;
} Move;

static void set_parent(Annealer *annealer, int v, int u) {
    int old = annealer->parent[v];
    if (old != NONE)
        annealer->value.leaves += --annealer->children[old] == 0;
    if (u != NONE)
        annealer->value.leaves -= annealer->children[u]++ == 0;
    annealer->value.arcs -= annealer->down[v];
    annealer->parent[v] = u;
    annealer->down[v] = u == NONE ? 0 : cost_between(annealer->instance, u, v);
    annealer->up[v] = u == NONE ? NO_ARC : cost_between(annealer->instance, v, u);
    annealer->value.arcs += annealer->down[v];
    scope_spend(annealer->scope, 16);
}

static void keep_if_best(Annealer *annealer) {
    int n = annealer->instance->graph->n;
    if (is_better(annealer->instance->costs, annealer->value, annealer->best_value)) {
        annealer->best_value = annealer->value;
        memcpy(annealer->best, annealer->parent, (size_t)n * sizeof *annealer->best);
        scope_spend(annealer->scope, n / 8);
    }
}

static double rise_to(const Annealer *annealer, Value value) {
    const Costs *costs = annealer->instance->costs;
    Value now = annealer->value;
    return (double)(value.arcs - now.arcs + costs->leaf * (value.leaves - now.leaves)) +
           annealer->fine * (excess_leaves(costs, value.leaves) - excess_leaves(costs, now.leaves));
}

static int leaves_after(const Annealer *annealer, Move move) {
    const int *children = annealer->children;
    int above = annealer->parent[move.top], leaves = annealer->value.leaves;
    if (move.top != move.head)
        leaves += (children[move.top] == 1) - (children[move.head] == 0);
    if (above != move.tail)
        leaves += (above != NONE && children[above] == 1) -
                  (move.tail != NONE && children[move.tail] == 0);
    return leaves;
}

/* A group keeps exactly one root. */
static bool keeps_roots(const Annealer *annealer, Move move) {
    const Instance *instance = annealer->instance;
    bool takes_root = annealer->parent[move.top] == NONE && !instance->entered[move.top];
    if (move.tail != NONE || instance->entered[move.head])
        return !takes_root;
    return takes_root && instance->group[move.head] == instance->group[move.top];
}

static bool is_below(const Annealer *annealer, int v, int top) {
    for (; v != NONE && v != top; v = annealer->parent[v])
        scope_spend(annealer->scope, 1);
    return v == top;
}

/* One at random of the moves that add this arc, and are cheap enough. Its top is NONE if none is.
 */
static Move choose_move(Annealer *annealer, int tail, int head, int64_t cost) {
    double allowed = -annealer->temperature * log(1 - random_unit(annealer->random));
    Move move = {tail, head, head, {0, annealer->value.arcs + cost}}, chosen = {.top = NONE};
    for (int length = 0, count = 0; length < LONGEST_TURN && move.top != tail; length++) {
        move.value.arcs -= annealer->down[move.top];
        move.value.leaves = leaves_after(annealer, move);
        if (rise_to(annealer, move.value) <= allowed && keeps_roots(annealer, move) &&
            random_below(annealer->random, ++count) == 0)
            chosen = move;
        if (scope_spend(annealer->scope, 4) || annealer->up[move.top] == NO_ARC)
            break;
        move.value.arcs += annealer->up[move.top];
        move.top = annealer->parent[move.top];
    }
    return chosen;
}

static void try_arc(Annealer *annealer, int tail, int head, int64_t cost) {
    if (annealer->parent[head] == tail || (tail != NONE && annealer->parent[tail] == head))
        return;
    Move move = choose_move(annealer, tail, head, cost);
    if (move.top == NONE || is_below(annealer, tail, move.top))
        return;
    if (is_better(annealer->instance->costs, annealer->value, move.value))
        keep_if_best(annealer);
    for (int v = head; tail != move.top;) {
        int next = annealer->parent[v];
        set_parent(annealer, v, tail);
        tail = v;
        v = next;
    }
}

static void sweep(Annealer *annealer, const CheapArcs *entering) {
    const Instance *instance = annealer->instance;
    for (int v = 0; v < instance->graph->n && !scope_spend(annealer->scope, 8); v++) {
        for (int k = 0; k < entering[v].count; k++)
            try_arc(annealer, entering[v].node[k], v, entering[v].cost[k]);
        if (instance->entered[v] || instance->group[v] != NONE)
            try_arc(annealer, NONE, v, 0);
    }
}

void cheapen_tree(Scope *scope, const Instance *instance, int *parent, int patience,
                  Random *random) {
    int n = instance->graph->n;
    const CheapArcs *entering = cheap_arcs(scope, instance, true, random);
    double unit = usual_difference(entering, n);
    Annealer annealer = {.scope = scope,
                         .instance = instance,
                         .random = random,
                         .parent = ints_filled(scope, n, NONE),
                         .children = NEW_ZEROED(scope, int, n),
                         .best = parent,
                         .down = NEW_ZEROED(scope, int64_t, n),
                         .up = NEW(scope, int64_t, n),
                         .value.leaves = n,
                         .fine = 4 * unit};
    for (int v = 0; v < n; v++)
        set_parent(&annealer, v, parent[v]);
    annealer.best_value = annealer.value;
    for (int idle = 0; idle < patience && !scope_stopped(scope);) {
        Value before = annealer.best_value;
        double hottest = HEAT * unit * pow(COOLEST, random_unit(random));
        for (int left = SWEEPS; left-- > 0;) {
            annealer.temperature = hottest * left / SWEEPS;
            sweep(&annealer, entering);
            annealer.fine = excess_leaves(instance->costs, annealer.value.leaves) > 0
                                ? MIN(annealer.fine * FINE_GROWTH, HIGHEST_FINE * unit)
                                : MAX(annealer.fine / FINE_GROWTH, unit);
        }
        keep_if_best(&annealer);
        idle = is_better(instance->costs, annealer.best_value, before) ? 0 : idle + 1;
    }
}
