#include "engines/auto/presolve/split.h"

#include <stdlib.h>

/* A node has two sides: v as a tail, and n + v as a head. Returns a leader for each side. */
static int *join_sides(Scope *scope, const Reduction *reduction, bool apart) {
    const Digraph *graph = reduction->instance.graph;
    int n = graph->n, *leader = ints_identity(scope, 2 * n);
    for (int u = 0; u < n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a], own = set_find(leader, u);
            leader[set_find(leader, n + v)] = own;
            if (reduction->components.of[u] == reduction->components.of[v])
                leader[set_find(leader, v)] = own;
        }
    for (int side = 0; side < 2 * n; side++)
        leader[side] = apart ? set_find(leader, side) : 0;
    return leader;
}

typedef struct Sized {
    int size, leader;
} Sized;

static int by_size(const void *left, const void *right) {
    const Sized *a = left, *b = right;
    return a->size != b->size ? a->size - b->size : a->leader - b->leader;
}

/* Turns the leader of each side into the number of its piece. Returns how many there are. */
static int number_open_pieces(Scope *scope, const Instance *instance, const int *picked_by,
                              const int *parent, int *side) {
    int n = instance->graph->n, *gap = NEW_ZEROED(scope, int, 2 * n),
        *size = NEW_ZEROED(scope, int, 2 * n);
    bool *counted = NEW_ZEROED(scope, bool, n);
    for (int v = 0; v < n; v++) {
        size[side[v]] += out_degree(instance->graph, v);
        gap[side[n + v]] += picked_by[v] != NONE;
        if (parent[v] != NONE && !counted[parent[v]]) {
            counted[parent[v]] = true;
            gap[side[n + v]] -= instance->scores[parent[v]];
        }
    }
    LIST_OF(Sized) open = {.scope = scope};
    RESERVE(&open, 1);
    for (int leader = 0; leader < 2 * n; leader++)
        if (gap[leader] > 0)
            PUSH(&open, (Sized){size[leader], leader});
    qsort(open.at, (size_t)open.count, sizeof *open.at, by_size);
    int *number = ints_filled(scope, 2 * n, NONE);
    for (int i = 0; i < open.count; i++)
        number[open.at[i].leader] = i;
    for (int s = 0; s < 2 * n; s++)
        side[s] = number[side[s]];
    return open.count;
}

typedef struct Extractor {
    const Instance *whole;
    const int *picked_by, *parent;
    const Split *split;
    int *local, *local_group;
} Extractor;

/* Numbers the nodes as a search meets them, which keeps neighbours close in memory. */
static int *order_nodes(Scope *scope, const Extractor *from, int index, const int *sides,
                        int side_count, int *count) {
    const Digraph *graph = from->whole->graph;
    int *node = NEW(scope, int, side_count), *local = from->local, done = 0;
    *count = 0;
    for (int i = 0; i < side_count; i++) {
        int start = sides[i] % graph->n;
        if (local[start] == NONE)
            node[local[start] = (*count)++] = start;
        for (; done < *count; done++)
            if (from->split->of_tail[node[done]] == index)
                FOR_OUT (graph, node[done], a)
                    if (local[graph->out[a]] == NONE)
                        node[local[graph->out[a]] = (*count)++] = graph->out[a];
    }
    return node;
}

static Digraph *arcs_of_piece(Scope *scope, const Extractor *from, int index, const int *node,
                              int n) {
    const Digraph *graph = from->whole->graph;
    IntList ends = {.scope = scope};
    for (int i = 0; i < n; i++)
        if (from->split->of_tail[node[i]] == index)
            FOR_OUT (graph, node[i], a)
                arcs_push(&ends, i, from->local[graph->out[a]]);
    Digraph *own = digraph_build(scope, n, ends.at, ends.count / 2);
    scope_free(scope, ends.at);
    return own;
}

static void extract(Scope *scope, const Extractor *from, int index, Groups sides) {
    Piece *piece = &from->split->pieces[index];
    int n, matched = 0;
    piece->node = order_nodes(scope, from, index, sides.items + sides.start[index],
                              sides.start[index + 1] - sides.start[index], &n);
    Instance *instance = &piece->instance;
    *instance = (Instance){.graph = arcs_of_piece(scope, from, index, piece->node, n),
                           .paths = from->whole->paths,
                           .root = NONE,
                           .scores = NEW(scope, bool, n),
                           .entered = NEW(scope, bool, n),
                           .group = ints_filled(scope, n, NONE)};

    piece->parent = ints_filled(scope, n, NONE);
    for (int i = 0; i < n; i++) {
        int v = piece->node[i], group = from->whole->group[v];
        bool is_head = from->split->of_head[v] == index;
        instance->scores[i] = from->whole->scores[v] && out_degree(instance->graph, i) > 0;
        instance->entered[i] = from->whole->entered[v] || !is_head;
        if (group != NONE && from->local_group[group] == NONE)
            from->local_group[group] = instance->group_count++;
        if (group != NONE)
            instance->group[i] = from->local_group[group];

        if (is_head && from->parent[v] != NONE)
            piece->parent[i] = from->local[from->parent[v]];
        matched += is_head && from->picked_by[v] != NONE;
    }
    for (int i = 0; i < n; i++)
        from->local[piece->node[i]] = NONE;
    piece->score = count_picks(scope, instance, piece->parent);
    piece->limit = piece->proof.limit = matched;
}

Split split_instance(Scope *scope, const Reduction *reduction, const int *picked_by,
                     const int *parent, bool apart) {
    const Instance *instance = &reduction->instance;
    int n = instance->graph->n, *side = join_sides(scope, reduction, apart);
    Scope *scratch = scope_open(scope);
    int count = number_open_pieces(scratch, instance, picked_by, parent, side);
    Split split = {count, NEW_ZEROED(scope, Piece, count), side, side + n};
    Extractor from = {instance,
                      picked_by,
                      parent,
                      &split,
                      ints_filled(scratch, n, NONE),
                      ints_filled(scratch, instance->group_count, NONE)};
    Groups sides = group_by(scratch, side, 2 * n, count);
    for (int index = 0; index < count; index++)
        extract(scope, &from, index, sides);
    scope_close(scratch);
    scope_spend(scope, 8 * ((int64_t)n + instance->graph->m));
    return split;
}

void split_collect(const Split *split, int *parent) {
    for (int index = 0; index < split->count; index++) {
        const Piece *piece = &split->pieces[index];
        for (int i = 0; i < piece->instance.graph->n; i++)
            if (split->of_head[piece->node[i]] == index)
                parent[piece->node[i]] =
                    piece->parent[i] == NONE ? NONE : piece->node[piece->parent[i]];
    }
}
