#include "engines/hamilton/obstacles.h"

#include "graph/blocks.h"
#include "graph/components.h"
#include "graph/matching.h"

static const Digraph *usable_arcs(Scope *scope, const Route *route) {
    const Digraph *graph = route->graph;
    if (route->from == NONE && route->to == NONE)
        return graph;
    bool *keep = NEW(scope, bool, graph->m);
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            keep[a] = route_allows(route, v, graph->out[a]);
    return digraph_filtered(scope, graph, keep);
}

/* A path takes the strong components in turn, so an arc must join each to the next. */
static void find_unreachable(Scope *scope, const Route *route, const Digraph *graph,
                             Blockage *blockage) {
    Components components = strong_components(scope, graph);
    if (scope_stopped(scope) || components.count == 1)
        return;
    int *member = NEW(scope, int, components.count);
    bool *leads_on = NEW_ZEROED(scope, bool, components.count);
    for (int v = graph->n - 1; v >= 0; v--) {
        member[components.of[v]] = v;
        FOR_OUT (graph, v, a)
            leads_on[components.of[v]] |= components.of[graph->out[a]] == components.of[v] + 1;
    }
    for (int c = 0; c + 1 < components.count; c++)
        if (route->paths == 0 || !leads_on[c]) {
            blockage->obstacle = OBSTACLE_UNREACHABLE;
            arcs_push(&blockage->witness, member[c + 1], member[c]);
            return;
        }
}

/* The neighbour of v with this index, over both directions. */
static int neighbour(const Digraph *graph, int v, int index) {
    int out = out_degree(graph, v);
    return index < out ? graph->out[graph->out_start[v] + index]
                       : graph->in[graph->in_start[v] + index - out];
}

/* Marks what `first` reaches without passing a cut node. Returns the only one it meets, or NONE. */
static int only_cut_node(const Route *route, const int *parts, int first, bool *seen,
                         IntList *queue) {
    const Digraph *graph = route->graph;
    int cut_node = NONE;
    bool is_dead_end = true;
    queue->count = 0;
    seen[first] = true;
    PUSH(queue, first);
    for (int i = 0; i < queue->count; i++) {
        int v = queue->at[i], degree = out_degree(graph, v) + in_degree(graph, v);
        if (scope_spend(queue->scope, 2 * (int64_t)degree))
            return NONE;
        is_dead_end &= v != route->from && v != route->to;
        for (int index = 0; index < degree; index++) {
            int next = neighbour(graph, v, index);
            if (parts[next] > 1) {
                is_dead_end &= cut_node == NONE || cut_node == next;
                cut_node = next;
            } else if (!seen[next]) {
                seen[next] = true;
                PUSH(queue, next);
            }
        }
    }
    return is_dead_end ? cut_node : NONE;
}

/* Each part that hangs on a single cut node needs an end of the path. */
static void find_dead_ends(Scope *scope, const Route *route, const int *parts, Blockage *blockage) {
    int n = route->graph->n, free_ends = (route->from == NONE) + (route->to == NONE), found = 0;
    bool *seen = NEW_ZEROED(scope, bool, n);
    IntList queue = {.scope = scope};
    for (int v = 0; v < n && found <= free_ends && !scope_spend(scope, 1); v++) {
        int cut_node =
            seen[v] || parts[v] > 1 ? NONE : only_cut_node(route, parts, v, seen, &queue);
        found += cut_node != NONE;
        if (cut_node != NONE && !seen[cut_node]) {
            seen[cut_node] = true;
            PUSH(&blockage->witness, cut_node);
        }
    }
    blockage->obstacle = OBSTACLE_DEAD_ENDS;
    blockage->count = found;
    if (found <= free_ends)
        blockage->witness.count = 0;
}

static void find_cut_nodes(Scope *scope, const Route *route, Blockage *blockage) {
    const int *parts = find_blocks(scope, route->graph, NULL, NULL).degree;
    if (scope->stopped)
        return;
    bool any = false;
    for (int v = 0; v < route->graph->n; v++) {
        any |= parts[v] > 1;
        if (parts[v] > 1 + (route->paths > 0 && v != route->from && v != route->to)) {
            blockage->obstacle = OBSTACLE_SEPARATOR;
            blockage->count = parts[v];
            PUSH(&blockage->witness, v);
            return;
        }
    }
    if (any)
        find_dead_ends(scope, route, parts, blockage);
}

/* Hall's condition: the tails outside König's cover have only the cover's heads to go to. */
static void find_bottleneck(Scope *scope, const Route *route, const Digraph *graph,
                            Blockage *blockage) {
    Matching matching = matching_empty(scope, graph->n);
    if (!matching_maximize(scope, graph, &matching) || matching.size >= graph->n - route->paths)
        return;
    ArcCover cover = matching_cover(scope, graph, &matching);
    blockage->obstacle = OBSTACLE_BOTTLENECK;
    for (int v = 0; v < graph->n; v++) {
        if (!cover.tails[v])
            PUSH(&blockage->witness, v);
        blockage->count += cover.heads[v];
    }
}

static bool still_looking(Scope *scope, const Blockage *blockage) {
    return blockage->witness.count == 0 && !scope_stopped(scope);
}

Blockage find_blockage(Scope *scope, const Route *route, const Settings *settings) {
    Blockage blockage = {.witness = {.scope = scope}};
    Scope *scratch = scope_open(scope);
    scope_stage(scope, "obstacles");
    const Digraph *graph = usable_arcs(scratch, route);
    if (uses(settings, TECHNIQUE_SEPARATORS) && still_looking(scratch, &blockage))
        find_unreachable(scratch, route, graph, &blockage);
    if (uses(settings, TECHNIQUE_SEPARATORS) && still_looking(scratch, &blockage))
        find_cut_nodes(scratch, route, &blockage);
    if (uses(settings, TECHNIQUE_FORCING) && still_looking(scratch, &blockage))
        find_bottleneck(scratch, route, graph, &blockage);
    scope_close(scratch);
    return blockage;
}
