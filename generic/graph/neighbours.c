#include "graph/neighbours.h"

/* A set is at most three quarters full, and one that is large is at least a sixteenth full. */
enum { SMALLEST_SET = 4, SPARSEST = 16 };

static bool is_crowded(int degree, int size) {
    return degree > size - size / 4;
}

static void place(Neighbours *neighbours, int v, int u) {
    neighbours->cells.at[neighbours->of[v].start + neighbours_probe(neighbours, v, u)] = u;
}

/* Moves v's set to fresh cells that hold `degree` nodes. The old cells are abandoned. */
static void rehouse(Neighbours *neighbours, int v, int degree) {
    NeighbourSet old = neighbours->of[v];
    IntList *cells = &neighbours->cells;
    int size = SMALLEST_SET;
    while (is_crowded(degree, size) && size < 1 << 30)
        size *= 2;
    RESERVE(cells, size);
    neighbours->of[v] = (NeighbourSet){cells->count, size - 1, old.degree};
    for (int i = 0; i < size; i++)
        cells->at[cells->count++] = NONE;
    for (int i = 0; i <= old.mask; i++)
        if (cells->at[old.start + i] != NONE)
            place(neighbours, v, cells->at[old.start + i]);
}

void neighbours_add(Neighbours *neighbours, int v, int u) {
    NeighbourSet *set = &neighbours->of[v];
    if (is_crowded(++set->degree, set->mask + 1))
        rehouse(neighbours, v, set->degree);
    place(neighbours, v, u);
}

void neighbours_remove(Neighbours *neighbours, int v, int u) {
    NeighbourSet *set = &neighbours->of[v];
    int *cells = neighbours->cells.at + set->start;
    int cell = neighbours_probe(neighbours, v, u);
    cells[cell] = NONE;
    /* Those behind the gap may have probed past it. */
    for (cell = (cell + 1) & set->mask; cells[cell] != NONE; cell = (cell + 1) & set->mask) {
        int moved = cells[cell];
        cells[cell] = NONE;
        place(neighbours, v, moved);
    }
    if (--set->degree < set->mask / SPARSEST)
        rehouse(neighbours, v, 2 * set->degree);
}

void neighbours_list(const Neighbours *neighbours, int v, IntList *list) {
    const NeighbourSet *set = &neighbours->of[v];
    const int *cells = neighbours->cells.at + set->start;
    RESERVE(list, set->degree);
    for (int i = 0; i <= set->mask; i++)
        if (cells[i] != NONE)
            list->at[list->count++] = cells[i];
}

Neighbours neighbours_build(Scope *scope, const Digraph *graph) {
    Neighbours neighbours = {NEW(scope, NeighbourSet, graph->n), {.scope = scope}};
    for (int v = 0; v < graph->n; v++) {
        int degree = MAX(out_degree(graph, v), in_degree(graph, v));
        if (scope_spend(scope, 8 + 4 * (int64_t)degree))
            break;
        neighbours.of[v] = (NeighbourSet){.mask = -1};
        rehouse(&neighbours, v, degree);
        FOR_OUT (graph, v, a)
            neighbours_add(&neighbours, v, graph->out[a]);
        FOR_IN (graph, v, a)
            if (!neighbours_has(&neighbours, v, graph->in[a]))
                neighbours_add(&neighbours, v, graph->in[a]);
    }
    return neighbours;
}
