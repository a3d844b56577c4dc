#include "engines/auto/start/start.h"

#include <math.h>
#include <string.h>

#include "engines/auto/cuts/cut_rows.h"
#include "engines/auto/relax/dual_bound.h"
#include "engines/auto/start/admit.h"
#include "graph/blocks.h"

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
    bool *admitted = admit_some(scratch, &columns, graph, &start, parent, random_bits(random));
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

/* Each node pays for the best of its columns: as a head in a tree, and as a tail on a path. */
static Relaxation start_with_costs(Scope *scope, const Instance *instance, Columns columns,
                                   const int *parent) {
    Scope *scratch = scope_open(scope);
    const bool *preferred = columns_of_forest(scratch, &columns, instance, parent);
    bool *admitted = admit_cheapest(scratch, &columns, instance->graph, preferred);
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
