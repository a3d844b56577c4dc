/*
 * With a free root, no arc can be pruned for entering its dominator. But seen from a central node,
 * such an arc needs the root among the nodes that its head dominates. That is a cut which costs
 * nothing, so the start is that of the pruned graph, and only the one root pays.
 */
#include "engines/auto/relax/start.h"

#include <math.h>
#include <string.h>

#include "engines/auto/relax/cut_rows.h"
#include "engines/auto/relax/dual_bound.h"
#include "engines/auto/relax/flow_bound.h"
#include "graph/blocks.h"
#include "graph/dominators.h"
#include "graph/picks.h"

enum { CUT_NODES_PER_ARC = 10, ADMITTED_DEGREE = 5, DENSE_DEGREE = 8 };

typedef struct Start {
    const Digraph *arcs;         /* those that can be picked, but for those that `cuts` pay for */
    double *tail, *head, *group; /* duals; a pair of opposite arcs has what its ends leave of 1 */
    int cut_count;
    Groups cuts;
    double *cut_duals;
    double limit; /* apart from the groups */
    int *picked_by;
    bool is_matched; /* the picks are a maximum matching, and meet the limit */
} Start;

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

static Start find_start(Scope *scope, const Instance *instance, const int *parent,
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

static bool is_dense(const Columns *columns, const Digraph *graph) {
    return columns->count > DENSE_DEGREE * (int64_t)graph->n;
}

/* In a dense cluster, a few random arcs at each node do as well as all. Opposites share a lot. */
static bool *admit_some(Scope *scope, const Columns *columns, const Digraph *graph,
                        const Start *start, const int *parent, uint64_t seed) {
    bool *admitted = NEW(scope, bool, columns->count);
    for (int j = 0; j < columns->count; j++) {
        int u = columns->tail[j], v = columns->head[j];
        Random lot = {seed + (uint64_t)MIN(u, v) * (uint64_t)graph->n + (uint64_t)MAX(u, v)};
        admitted[j] =
            u == NONE || parent[v] == u || parent[u] == v || start->picked_by[v] == u ||
            start->picked_by[u] == v || start->tail[u] + start->head[v] < 1 ||
            random_below(&lot, MIN(out_degree(graph, u), in_degree(graph, v))) < ADMITTED_DEGREE;
    }
    return admitted;
}

static void push_weight(Relaxation *relaxation, double dual) {
    PUSH(&relaxation->bound.weights, llround(dual * (double)relaxation->scale));
}

static double start_dual(const Relaxation *relaxation, const Start *start, int inequality) {
    InequalityKind kind = inequality_kind(relaxation, inequality);
    int item = inequality - relaxation->first[kind];
    if (kind == INEQUALITY_TAIL && relaxation->columns.form == FORM_EDGES)
        return (start->tail[item] + start->head[item]) / 2;
    if (kind != INEQUALITY_DERIVED)
        return (kind == INEQUALITY_TAIL   ? start->tail
                : kind == INEQUALITY_HEAD ? start->head
                                          : start->group)[item];
    const Derivation *pair = derivation_of(relaxation, inequality);
    int u = pair->nodes[0], v = pair->nodes[1];
    bool is_plain = relaxation->lp->rows.at[pair->row].count == 2 &&
                    digraph_has_arc(start->arcs, v, u) && digraph_has_arc(start->arcs, u, v);
    return is_plain ? MAX(1 - start->tail[u] - start->head[v], 0) : 0;
}

/*
 * A part that hangs from one node holds the end of a path. Half of its cut, and half of the cut
 * with that node, say so. They take the place of its nodes' duals where those are all a half.
 */
static void add_leaf_block(Relaxation *relaxation, const Start *start, int *nodes, int count,
                           bool *is_paid) {
    bool is_flat = true;
    for (int i = 0; i < count; i++)
        is_flat &= start->tail[nodes[i]] == 0.5 && start->head[nodes[i]] == 0.5;
    for (int size = count; size <= count + 1; size++)
        if (add_cut_row(relaxation, nodes, size) != NONE)
            push_weight(relaxation, is_flat ? 0.5 : 0);
    for (int i = 0; i < count; i++)
        is_paid[nodes[i]] = is_flat;
}

static void add_leaf_blocks(Scope *scope, Relaxation *relaxation, const Start *start) {
    const Digraph *graph = relaxation->instance->graph;
    IntList centre = {.scope = scope};
    PUSH(&centre, 0);
    for (int v = 0; v < graph->n; v++)
        if (out_degree(graph, v) > out_degree(graph, centre.at[0]))
            centre.at[0] = v;
    Blocks blocks = find_blocks(scope, graph, &centre, NULL);
    bool *is_paid = NEW_ZEROED(scope, bool, graph->n);
    int *nodes = NEW(scope, int, graph->n + 1), nested = graph->n;
    for (int rank = blocks.order.count - 1; rank > 0 && !scope_spend(scope, 1); rank--) {
        int v = blocks.order.at[rank], size = blocks.size[v];
        if (!opens_block(&blocks, v))
            continue;
        if (nested >= rank + size && size > 1 && 2 * size < graph->n) {
            memcpy(nodes, blocks.order.at + rank, (size_t)size * sizeof *nodes);
            nodes[size] = blocks.parent[v];
            add_leaf_block(relaxation, start, nodes, size, is_paid);
            note_technique(scope, TECHNIQUE_BLOCKS);
        }
        nested = rank;
    }
    for (int row = 0; row < relaxation->lp->rows.count; row++) {
        int tag = relaxation->lp->rows.at[row].tag;
        if (tag < relaxation->first[INEQUALITY_GROUP] && is_paid[tag % graph->n])
            relaxation->bound.weights.at[row] = 0;
    }
}

static Relaxation start_with_picks(Scope *scope, const Instance *instance, Columns columns,
                                   const int *parent, const Settings *settings, Random *random) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = instance->graph;
    Start start = find_start(scratch, instance, parent, settings);
    bool *admitted = is_dense(&columns, graph)
                         ? admit_some(scratch, &columns, graph, &start, parent, random_bits(random))
                         : NULL;
    Relaxation relaxation = relaxation_new(scope, instance, columns, admitted, false);
    if (start.is_matched)
        relaxation.start_picks = ints_copy(scope, start.picked_by, graph->n);
    add_opposite_pairs(&relaxation);
    for (int row = 0; row < relaxation.lp->rows.count; row++)
        push_weight(&relaxation, start_dual(&relaxation, &start, relaxation.lp->rows.at[row].tag));
    for (int k = 0; k < start.cut_count; k++)
        if (add_cut_row(&relaxation, start.cuts.items + start.cuts.start[k],
                        start.cuts.start[k + 1] - start.cuts.start[k]) != NONE)
            push_weight(&relaxation, start.cut_duals[k]);
    if (instance->paths && uses(settings, TECHNIQUE_BLOCKS))
        add_leaf_blocks(scratch, &relaxation, &start);
    scope_close(scratch);
    return relaxation;
}

/* Admits the columns in `terms` that gain the most, each with its opposite. */
static void admit_best(const Columns *columns, Term *terms, int count, bool *admitted) {
    for (int done = 0; done < MIN(count, ADMITTED_DEGREE); done++) {
        int best = done;
        for (int k = done; k < count; k++)
            if (columns->gain[terms[k].column] > columns->gain[terms[best].column])
                best = k;
        int j = terms[best].column;
        terms[best] = terms[done];
        admitted[j] = true;
        if (columns->opposite[j] != NONE)
            admitted[columns->opposite[j]] = true;
    }
}

static bool *admit_cheapest(Scope *scope, const Columns *columns, const Digraph *graph,
                            const bool *preferred) {
    bool *admitted = NEW(scope, bool, columns->count);
    TermList terms = {.scope = scope};
    for (int j = 0; j < columns->count; j++)
        admitted[j] = preferred[j] || j >= columns->arc_count;
    for (int v = 0; v < graph->n; v++) {
        terms.count = 0;
        FOR_OUT (graph, v, a)
            PUSH(&terms, (Term){columns->of_arc[a], 1});
        admit_best(columns, terms.at, terms.count, admitted);
        terms.count = 0;
        for (int k = columns->by_head.start[v]; k < columns->by_head.start[v + 1]; k++)
            PUSH(&terms, (Term){columns->by_head.items[k], 1});
        admit_best(columns, terms.at, columns->form == FORM_EDGES ? 0 : terms.count, admitted);
    }
    return admitted;
}

/* Each node pays for the best of its columns: as a head in a tree, and as a tail on a path. */
static Relaxation start_with_costs(Scope *scope, const Instance *instance, Columns columns,
                                   const int *parent) {
    Scope *scratch = scope_open(scope);
    const bool *preferred = columns_of_forest(scratch, &columns, instance, parent);
    bool *admitted = is_dense(&columns, instance->graph)
                         ? admit_cheapest(scratch, &columns, instance->graph, preferred)
                         : NULL;
    Relaxation relaxation = relaxation_new(scope, instance, columns, admitted, false);
    add_opposite_pairs(&relaxation);
    InequalityKind paying = columns.form == FORM_TREE ? INEQUALITY_HEAD : INEQUALITY_TAIL;
    const Lp *lp = relaxation.lp;
    for (int row = 0; row < lp->rows.count; row++) {
        int64_t best = lp_slack(lp, row)->is_equation ? NO_SCORE : 0;
        bool pays = inequality_kind(&relaxation, lp->rows.at[row].tag) == paying;
        FOR_TERMS (lp, row, term)
            best = MAX(best, columns.gain[term->column]);
        push_weight(&relaxation, pays ? (double)best / lp->rows.at[row].limit : 0);
    }
    scope_close(scratch);
    return relaxation;
}

Relaxation start_relaxation(Scope *scope, const Instance *instance, const int *parent,
                            const Settings *settings, Random *random) {
    bool undirected = uses(settings, TECHNIQUE_EDGES) && is_undirected(instance);
    if (undirected)
        note_technique(scope, TECHNIQUE_EDGES);
    Columns columns = columns_new(scope, instance, undirected);
    Relaxation relaxation =
        instance->costs ? start_with_costs(scope, instance, columns, parent)
                        : start_with_picks(scope, instance, columns, parent, settings, random);
    evaluate_bound(scope, &relaxation);
    return relaxation;
}
