#include "engines/auto/local/moves.h"

static void set_parent(Forest *forest, int v, int u) {
    int old = forest->parent[v];
    if (old != NONE) {
        forest->score -= would_lose(forest, old);
        forest->children[old]--;
        forest->child_bits[old] ^= v;
    }
    forest->parent[v] = u;
    if (u != NONE) {
        forest->score += would_gain(forest, u);
        forest->children[u]++;
        forest->child_bits[u] ^= v;
    }
}

Forest forest_new(Scope *scope, const Instance *instance, int *parent, Random *random) {
    int n = instance->graph->n;
    Forest forest = {.instance = instance,
                     .graph = instance->graph,
                     .random = random,
                     .parent = parent,
                     .children = NEW_ZEROED(scope, int, n),
                     .child_bits = NEW_ZEROED(scope, int, n),
                     .seen = NEW_ZEROED(scope, uint64_t, n)};
    for (int v = 0; v < n; v++) {
        int u = parent[v];
        parent[v] = NONE;
        set_parent(&forest, v, u);
    }
    return forest;
}

/* Climbs from both in turn, so the cost is their distance in the tree and not its depth. */
bool is_below(Forest *forest, int u, int top) {
    uint64_t from_u = forest->clock += 2, from_top = from_u + 1;
    for (int above = forest->parent[top]; u != NONE; u = forest->parent[u]) {
        forest->work += 2;
        if (u == top)
            return true;
        if (forest->seen[u] == from_top)
            return false;
        forest->seen[u] = from_u;
        if (above == NONE)
            continue;
        if (forest->seen[above] == from_u)
            return false;
        forest->seen[above] = from_top;
        above = forest->parent[above];
    }
    return false;
}

bool make_move(Forest *forest, Move move) {
    if (is_below(forest, move.tail, move.top))
        return false;
    for (int v = move.head, tail = move.tail; tail != move.top;) {
        int next = forest->parent[v];
        set_parent(forest, v, tail);
        tail = v;
        v = next;
    }
    return true;
}

static Choice choose_way_in(Forest *forest, int u, int v) {
    Choice choice = {0};
    int above = forest->parent[v], base = 1 - would_lose(forest, above), length = 0;
    for (int w = u; w != v && length < LONGEST_TURN; w = forest->parent[w], length++) {
        int gain = base - would_lose(forest, forest->parent[w]);
        if (can_start(forest, w, v))
            consider(forest, &choice, (Move){NONE, w, v}, gain);
        FOR_IN (forest->graph, w, a) {
            int x = forest->graph->in[a];
            if (x != u && x != forest->parent[w] && forest->parent[x] != w)
                consider(forest, &choice, (Move){x, w, v},
                         gain + (x == above ? would_lose(forest, x) : would_gain(forest, x)));
        }
        forest->work += 2 + in_degree(forest->graph, w);
    }
    return choice;
}

bool take_child(Forest *forest, int u, int v, int *freed) {
    *freed = forest->parent[v];
    if (make_move(forest, (Move){u, v, v}))
        return true;
    Choice way_in = choose_way_in(forest, u, v);
    if (way_in.ties == 0 || is_below(forest, way_in.move.tail, v))
        return false;
    *freed = forest->parent[way_in.move.head];
    set_parent(forest, v, u);
    set_parent(forest, way_in.move.head, way_in.move.tail);
    return true;
}
