#include "engines/auto/presolve/split.h"

#include <stdlib.h>

#include "model/subinstance.h"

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
    NodeMap map;
} Extractor;

/* Numbers the nodes as a search meets them, which keeps neighbours close in memory. */
static void order_nodes(Extractor *from, int index, Groups sides) {
    const Digraph *graph = from->whole->graph;
    const IntList *nodes = &from->map.nodes;
    node_map_truncate(&from->map, 0);
    for (int i = sides.start[index], done = 0; i < sides.start[index + 1]; i++)
        for (node_map_add(&from->map, sides.items[i] % graph->n); done < nodes->count; done++)
            if (from->split->of_tail[nodes->at[done]] == index)
                FOR_OUT (graph, nodes->at[done], a)
                    node_map_add(&from->map, graph->out[a]);
}

static void extract(Scope *scope, Extractor *from, int index, Groups sides) {
    order_nodes(from, index, sides);
    int n = from->map.nodes.count, matched = 0;
    bool *is_tail = NEW(scope, bool, n);
    for (int i = 0; i < n; i++)
        is_tail[i] = from->split->of_tail[from->map.nodes.at[i]] == index;
    Subinstance part = subinstance_of(scope, from->whole, &from->map, is_tail);
    scope_free(scope, is_tail);
    Piece *piece = &from->split->pieces[index];
    Instance *instance = &piece->instance;
    *instance = part.instance;
    instance->root = NONE;
    piece->node = part.node;
    piece->parent = restrict_forest(scope, &from->map, from->parent);
    for (int i = 0; i < n; i++) {
        bool is_head = from->split->of_head[part.node[i]] == index;
        instance->scores[i] &= out_degree(instance->graph, i) > 0;
        instance->entered[i] |= !is_head;
        piece->parent[i] = is_head ? piece->parent[i] : NONE;
        matched += is_head && from->picked_by[part.node[i]] != NONE;
    }
    piece->score = count_picks(scope, instance, piece->parent);
    piece->limit = piece->proof.limit = matched;
}

Split split_instance(Scope *scope, const Reduction *reduction, const int *picked_by,
                     const int *parent, bool apart) {
    const Instance *instance = &reduction->instance;
    int n = instance->graph->n, *side = join_sides(scope, reduction, apart);
    Scope *scratch = scope_open(scope);
    int count = number_open_pieces(scratch, instance, picked_by, parent, side);
    if (count > 1)
        note_technique(scope, TECHNIQUE_SPLIT);
    Split split = {count, NEW_ZEROED(scope, Piece, count), side, side + n};
    Extractor from = {instance, picked_by, parent, &split, node_map_new(scratch, n)};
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
                parent[piece->node[i]] = map_node(piece->node, piece->parent[i]);
    }
}
