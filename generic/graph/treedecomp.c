#include "graph/treedecomp.h"

#include <limits.h>

double decomposition_cost(const Decomposition *decomposition, double growth) {
    const int *start = decomposition->bags.start;
    double cost = 0;
    for (int bag = 0; bag < decomposition->count; bag++) {
        double steps = 1;
        for (int i = start[bag]; i < start[bag + 1]; i++)
            steps *= growth;
        cost += steps;
    }
    return cost;
}

static void decomposition_free(Scope *scope, Decomposition *decomposition) {
    scope_free(scope, decomposition->bags.start);
    scope_free(scope, decomposition->bags.items);
    scope_free(scope, decomposition->parent);
    scope_free(scope, decomposition);
}

static Decomposition *keep_better(Scope *scope, Decomposition *old, Decomposition *other,
                                  double growth) {
    if (!other)
        return old;
    bool wins = other->width != old->width
                    ? other->width < old->width
                    : decomposition_cost(other, growth) < decomposition_cost(old, growth);
    decomposition_free(scope, wins ? old : other);
    return wins ? other : old;
}

Decomposition *decompose_best(Scope *scope, const Digraph *graph, int max_width, int tries,
                              double growth, uint64_t seed) {
    /* Min-fill seldom gains more than this on min-degree. */
    int64_t slack = tries > 0 ? 1 + max_width / 3 : 0, started = scope_work(scope);
    Decomposition *best = decompose_greedily(scope, graph, ELIMINATE_MIN_DEGREE,
                                             (int)MIN(max_width + slack, INT_MAX), 0);
    if (!best)
        return NULL;
    /* Min-degree is exact up to width 2, and so is a width of 3 that it finds. */
    for (int i = 0; i < tries && best->width > 3 && !scope_stopped(scope); i++) {
        double spent = (double)(scope_work(scope) - started);
        bool fits = best->width <= max_width;
        if (fits ? spent > decomposition_cost(best, growth)
                 : i + best->width - max_width > 3 && i > 0)
            break;
        uint64_t ties = i == 0 ? 0 : seed * (uint64_t)tries + (uint64_t)i;
        best = keep_better(scope, best,
                           decompose_greedily(scope, graph, ELIMINATE_MIN_FILL, best->width, ties),
                           growth);
    }
    if (best->width <= max_width)
        return best;
    decomposition_free(scope, best);
    return NULL;
}

Decomposition *decompose_star(Scope *scope, int n, const bool *in_cover) {
    IntList cover = {.scope = scope};
    for (int v = 0; v < n; v++)
        if (in_cover[v])
            PUSH(&cover, v);
    int rays = n - cover.count, count = n > 0 ? rays + 1 : 0;
    int64_t total = (int64_t)rays * (cover.count + 1) + cover.count;
    if (total > INT_MAX)
        scope_fail(scope, STATUS_LIMIT,
                   "a star of width %d on %d nodes is too large: use min-degree or min-fill",
                   cover.count, n);
    Groups bags = {NEW_ZEROED(scope, int, count + 1), NEW(scope, int, total)};
    Decomposition *star = NEW(scope, Decomposition, 1);
    *star = (Decomposition){count, cover.count - (rays == 0), bags, NEW(scope, int, count)};
    for (int bag = 0, v = 0, size = 0; bag < count; bag++, v++) {
        for (int i = 0; i < cover.count; i++)
            bags.items[size++] = cover.at[i];
        while (v < n && in_cover[v])
            v++;
        if (v < n)
            bags.items[size++] = v;
        bags.start[bag + 1] = size;
        star->parent[bag] = bag < rays ? rays : NONE;
    }
    scope_free(scope, cover.at);
    return star;
}
