/*
 * A peeled component feeds the prizes of one end alone, and a peeled block those of one node alone.
 * So the ways behind the prizes of two different nodes never meet.
 */
#include "engines/longest/peel.h"

#include "engines/longest/enumerate.h"
#include "graph/blocks.h"
#include "graph/components.h"

/* Components uncover blocks and the other way round, but rarely more than once. */
enum { ROUNDS = 3 };

static void consider(Peeling *peeling, int end, int v, int length, int cell) {
    int other = peeling->prize[!end][v];
    if (other == NONE || length + other <= peeling->best.length)
        return;
    peeling->best = (PeeledPath){.length = length + other, .node = v};
    peeling->best.cells[end] = cell;
    peeling->best.cells[!end] = peeling->way[!end][v];
}

Peeling peeling_new(Scope *scope, const Digraph *graph, const int ends[2]) {
    int n = graph->n;
    Peeling peeling = {.scope = scope,
                       .view = {*graph, digraph_reversed(graph)},
                       .gone = NEW_ZEROED(scope, bool, n),
                       .left = n,
                       .cells = {.scope = scope},
                       .best = {.length = NONE}};
    for (int end = START; end <= END; end++) {
        peeling.prize[end] = ints_filled(scope, n, ends[end] == NONE ? 0 : NONE);
        peeling.way[end] = ints_filled(scope, n, NONE);
        if (ends[end] != NONE)
            peeling.prize[end][ends[end]] = 0;
    }
    int v = ends[START] != NONE ? ends[START] : MAX(ends[END], 0);
    consider(&peeling, START, v, 0, NONE);
    return peeling;
}

static int add_cell(Peeling *peeling, int node, int next) {
    PUSH(&peeling->cells, (PathCell){node, next});
    return peeling->cells.count - 1;
}

/* The cells of the piece's path to position i, or NONE. The path is a candidate for the best. */
static int store_path(Peeling *peeling, int end, const int *piece, const PiecePaths *paths, int i) {
    if (paths->length[i] == NONE)
        return NONE;
    int cell = peeling->way[end][piece[paths->nodes[i][0]]];
    for (int k = 0; k + 1 < paths->count[i]; k++)
        cell = add_cell(peeling, piece[paths->nodes[i][k]], cell);
    consider(peeling, end, piece[i], paths->length[i], cell);
    return cell;
}

static bool raise_prize(Peeling *peeling, int end, int v, int length, int cell) {
    if (length <= peeling->prize[end][v])
        return false;
    peeling->prize[end][v] = length;
    peeling->way[end][v] = cell;
    return true;
}

static void pass_prize_on(Peeling *peeling, int end, int v) {
    const Digraph *view = &peeling->view[end];
    int length = peeling->prize[end][v] + 1;
    if (length == 0)
        return;
    int cell = add_cell(peeling, v, peeling->way[end][v]);
    FOR_OUT (view, v, a)
        if (!peeling->gone[view->out[a]] && raise_prize(peeling, end, view->out[a], length, cell))
            consider(peeling, end, view->out[a], length, cell);
}

static bool peel_component(Peeling *peeling, int end, const int *piece, int size) {
    PiecePaths paths;
    int cells[MAX_PIECE];
    if (!enumerate_paths(peeling->scope, &peeling->view[end], peeling->prize[end], piece, size,
                         &paths))
        return false;
    for (int i = 0; i < size; i++)
        cells[i] = store_path(peeling, end, piece, &paths, i);
    for (int i = 0; i < size; i++) {
        raise_prize(peeling, end, piece[i], paths.length[i], cells[i]);
        peeling->gone[piece[i]] = true;
    }
    peeling->left -= size;
    for (int i = 0; i < size; i++)
        pass_prize_on(peeling, end, piece[i]);
    return true;
}

static void peel_components(Peeling *peeling, Scope *scratch, const Digraph *rest) {
    Components components = strong_components(scratch, rest);
    if (scope_stopped(scratch))
        return;
    Groups nodes = group_by(scratch, components.of, rest->n, components.count);
    for (int end = START; end <= END && peeling->left > 0; end++) {
        const Digraph *view = &peeling->view[end];
        bool *is_entered = NEW_ZEROED(scratch, bool, components.count);
        for (int i = 0; i < components.count; i++) {
            int c = end == START ? i : components.count - 1 - i;
            const int *piece = nodes.items + nodes.start[c];
            int size = nodes.start[c + 1] - nodes.start[c];
            if (scope_spend(scratch, 8 + 4 * (int64_t)out_degree(view, piece[0])))
                return;
            if (peeling->gone[piece[0]] ||
                (!is_entered[c] && peel_component(peeling, end, piece, size)))
                continue;
            for (int k = 0; k < size; k++)
                FOR_OUT (view, piece[k], a)
                    is_entered[components.of[view->out[a]]] = true;
        }
    }
}

/* The piece starts with the cut vertex, which stays. */
static bool peel_block(Peeling *peeling, const int *piece, int size) {
    PiecePaths paths[2];
    int cells[2];
    for (int end = START; end <= END; end++)
        if (!enumerate_paths(peeling->scope, &peeling->view[end], peeling->prize[end], piece, size,
                             &paths[end]))
            return false;
    for (int i = 1; i < size; i++) {
        store_path(peeling, START, piece, &paths[START], i);
        peeling->gone[piece[i]] = true;
    }
    for (int end = START; end <= END; end++)
        cells[end] = store_path(peeling, end, piece, &paths[end], 0);
    for (int end = START; end <= END; end++)
        raise_prize(peeling, end, piece[0], paths[end].length[0], cells[end]);
    peeling->left -= size - 1;
    return true;
}

/* Only the blocks below the root can go, so the root lies in the largest. */
static Blocks blocks_around_largest(Scope *scope, const Digraph *graph) {
    Blocks blocks = find_blocks(scope, graph, NULL, NULL);
    if (scope->stopped || blocks.first.count == 0)
        return blocks;
    int *size = NEW_ZEROED(scope, int, blocks.first.count), largest = 0;
    for (int v = 0; v < graph->n; v++)
        if (blocks.of[v] != NONE && ++size[blocks.of[v]] > size[largest])
            largest = blocks.of[v];
    IntList starts = {.scope = scope};
    PUSH(&starts, blocks.first.at[largest]);
    for (int v = 0; v < graph->n; v++)
        PUSH(&starts, v);
    return find_blocks(scope, graph, &starts, NULL);
}

/* A block comes after those that hang from it. */
static void peel_blocks(Peeling *peeling, Scope *scratch, const Digraph *rest) {
    Blocks blocks = blocks_around_largest(scratch, rest);
    if (scope_stopped(scratch))
        return;
    Groups nodes = group_by(scratch, blocks.of, rest->n, blocks.first.count);
    bool *holds_block = NEW_ZEROED(scratch, bool, rest->n);
    for (int b = 0; b < blocks.first.count && !scope_spend(scratch, 8); b++) {
        int piece[MAX_PIECE] = {blocks.parent[blocks.first.at[b]]}, size = 1, i = nodes.start[b];
        for (; i < nodes.start[b + 1] && size < MAX_PIECE && !holds_block[nodes.items[i]]; i++)
            piece[size++] = nodes.items[i];
        if (i < nodes.start[b + 1] || !peel_block(peeling, piece, size))
            holds_block[piece[0]] = true;
    }
}

static const Digraph *arcs_left(Scope *scope, const Peeling *peeling) {
    const Digraph *graph = &peeling->view[START];
    if (peeling->left == graph->n)
        return graph;
    bool *keep = NEW(scope, bool, graph->m);
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            keep[a] = !peeling->gone[v] && !peeling->gone[graph->out[a]];
    return digraph_filtered(scope, graph, keep);
}

void peel_graph(Peeling *peeling) {
    for (int step = 0; step < 2 * ROUNDS && peeling->left > 0; step++) {
        if (scope_stopped(peeling->scope))
            return;
        Scope *scratch = scope_open(peeling->scope);
        int before = peeling->left;
        (step % 2 ? peel_blocks : peel_components)(peeling, scratch, arcs_left(scratch, peeling));
        scope_close(scratch);
        if (step > 0 && peeling->left == before)
            return;
    }
}

IntList unpeel_path(Scope *scope, const Peeling *peeling, const IntList *middle) {
    const PathCell *cells = peeling->cells.at;
    PeeledPath path = peeling->best;
    if (middle->count > 0) {
        path.cells[START] = peeling->way[START][middle->at[0]];
        path.cells[END] = peeling->way[END][middle->at[middle->count - 1]];
    }
    IntList nodes = {.scope = scope};
    for (int cell = path.cells[START]; cell != NONE; cell = cells[cell].next)
        PUSH(&nodes, cells[cell].node);
    reverse_path(&nodes);
    for (int i = 0; i < MAX(middle->count, 1); i++)
        PUSH(&nodes, middle->count > 0 ? middle->at[i] : path.node);
    for (int cell = path.cells[END]; cell != NONE; cell = cells[cell].next)
        PUSH(&nodes, cells[cell].node);
    return nodes;
}
