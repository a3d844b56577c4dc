/*
 * With a free root, no arc can be pruned for entering its dominator. But seen from a central node,
 * such an arc needs the root among the nodes that its head dominates. That is a cut which costs
 * nothing, so the start is that of the pruned graph, and only the one root pays.
 */
#include "engines/auto/start/duals.h"

#include <math.h>
#include <string.h>

#include "engines/auto/start/flow_bound.h"
#include "graph/dominators.h"
#include "graph/picks.h"

enum { CUT_NODES_PER_ARC = 10 };

static bool *central_roots(Scope *scope, const Instance *instance) {
    const Digraph *graph = instance->graph;
    int *centre = ints_filled(scope, instance->group_count, NONE);
    bool *is_root = NEW(scope, bool, graph->n);
    for (int v = 0; v < graph->n; v++) {
        int group = instance->group[v];
        is_root[v] = instance->entered[v];
        if (group != NONE &&
            (centre[group] == NONE ||
             MIN(in_degree(graph, v), out_degree(graph, v)) >
                 MIN(in_degree(graph, centre[group]), out_degree(graph, centre[group]))))
            centre[group] = v;
    }
    for (int group = 0; group < instance->group_count; group++)
        is_root[centre[group]] = true;
    return is_root;
}

/* The nodes that get a cut: those of groups that dominate few others, up to a total. */
static bool *choose_hinges(Scope *scope, const Instance *instance, const Dominators *dominators) {
    int n = instance->graph->n;
    bool *is_hinge = NEW_ZEROED(scope, bool, n);
    Groups by_size = group_by(scope, dominators->size, n, n + 1);
    int64_t left = CUT_NODES_PER_ARC * (int64_t)instance->graph->m;
    for (int i = by_size.start[2]; i < n; i++) {
        int v = by_size.items[i];
        if (instance->group[v] != NONE && 2 * dominators->size[v] < n) {
            left -= dominators->size[v];
            is_hinge[v] = left > 0;
        }
    }
    return is_hinge;
}

static const Digraph *without_arcs_to_hinges(Scope *scope, const Instance *instance,
                                             const Dominators *dominators, const bool *is_hinge) {
    const Digraph *graph = instance->graph;
    bool *keep = NEW(scope, bool, graph->m);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            keep[a] = instance->scores[u] &&
                      !(is_hinge[graph->out[a]] && dominates(dominators, graph->out[a], u));
    return digraph_filtered(scope, graph, keep);
}

static void add_hinge_cuts(Scope *scope, Start *start, const Instance *instance,
                           const Dominators *dominators, const bool *is_hinge) {
    const Digraph *graph = instance->graph;
    int *node_at = NEW(scope, int, graph->n);
    double *root_cost = NEW_ZEROED(scope, double, graph->n);
    IntList starts = {.scope = scope}, nodes = {.scope = scope};
    start->cut_duals = NEW(scope, double, graph->n);
    for (int v = 0; v < graph->n; v++)
        node_at[dominators->first[v]] = v;
    PUSH(&starts, 0);
    for (int w = 0; w < graph->n; w++) {
        double dual = 0;
        for (int a = graph->in_start[w]; is_hinge[w] && a < graph->in_start[w + 1]; a++)
            if (instance->scores[graph->in[a]] && dominates(dominators, w, graph->in[a]))
                dual = MAX(dual, 1 - start->tail[graph->in[a]] - start->head[w]);
        for (int k = 0; dual > 0 && k < dominators->size[w]; k++) {
            int v = node_at[dominators->first[w] + k];
            if (instance->group[v] == instance->group[w]) {
                PUSH(&nodes, v);
                root_cost[v] += v == w ? 0 : dual;
            }
        }
        if (dual > 0) {
            start->cut_duals[start->cut_count++] = dual;
            PUSH(&starts, nodes.count);
        }
    }
    start->cuts = (Groups){starts.at, nodes.at};
    for (int v = 0; v < graph->n; v++)
        if (instance->group[v] != NONE)
            start->group[instance->group[v]] =
                MAX(start->group[instance->group[v]], root_cost[v] - start->head[v]);
}

static void drop_picks_outside(Matching *picks, const Digraph *arcs) {
    for (int v = 0; v < arcs->n; v++)
        if (picks->tail_of[v] != NONE && !digraph_has_arc(arcs, picks->tail_of[v], v)) {
            picks->head_of[picks->tail_of[v]] = NONE;
            picks->tail_of[v] = NONE;
            picks->size--;
        }
}

/* The matching's own picks meet its bound. Those of the solution come nearer to the flow's. */
static void find_node_duals(Scope *scope, Start *start, const Instance *instance, const int *parent,
                            bool flow) {
    int n = instance->graph->n;
    Matching picks = picks_of_forest(scope, instance, parent);
    start->picked_by = ints_copy(scope, picks.tail_of, n);
    drop_picks_outside(&picks, start->arcs);
    start->limit = flow ? flow_bound(scope, start->arcs, picks.tail_of, start->tail) : INFINITY;
    if (!matching_maximize(scope, start->arcs, &picks)) {
        memset(start->tail, 0, (size_t)n * sizeof *start->tail);
        return;
    }
    if (start->limit < picks.size) {
        note_technique(scope, TECHNIQUE_FLOW);
        memcpy(start->head, start->tail, (size_t)n * sizeof *start->head);
        return;
    }
    ArcCover cover = matching_cover(scope, start->arcs, &picks);
    for (int v = 0; v < n; v++) {
        start->tail[v] = cover.tails[v];
        start->head[v] = cover.heads[v];
    }
    start->limit = picks.size;
    start->is_matched = true;
    start->picked_by = picks.tail_of;
}

Start find_start(Scope *scope, const Instance *instance, const int *parent,
                 const Settings *settings) {
    int n = instance->graph->n;
    Start start = {.tail = NEW_ZEROED(scope, double, n),
                   .head = NEW_ZEROED(scope, double, n),
                   .group = NEW_ZEROED(scope, double, instance->group_count)};
    bool flow = uses(settings, TECHNIQUE_FLOW);
    Dominators dominators = {0};
    if (instance->group_count > 0 && uses(settings, TECHNIQUE_DOMINATORS))
        dominators = find_dominators(scope, instance->graph, central_roots(scope, instance));
    if (!dominators.nearest) {
        start.arcs = pickable_arcs(scope, instance);
        find_node_duals(scope, &start, instance, parent, flow);
        return start;
    }
    bool *is_hinge = choose_hinges(scope, instance, &dominators);
    start.arcs = without_arcs_to_hinges(scope, instance, &dominators, is_hinge);
    find_node_duals(scope, &start, instance, parent, flow);
    add_hinge_cuts(scope, &start, instance, &dominators, is_hinge);
    return start;
}
