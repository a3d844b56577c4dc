/*
 * A row is violated exactly when less than one unit can flow into its set in this network: an arc
 * carries its pick, the source feeds each node its root value, and what a node still lacks of one
 * unit may come from any predecessor, through a gate.
 */
#include "engines/ilp/picks/separation.h"

#include "engines/ilp/mincut.h"

static const double UNLIMITED = 1e9;

/* The network has the graph's nodes, then their gates, then the source. Marks the arcs in use. */
static CutFinder *build_network(Scope *scope, const Picks *form, const double *point,
                                bool *carries) {
    const Digraph *graph = form->graph;
    int n = graph->n, source = 2 * n;
    CutFinder *finder = cut_finder_new(scope, n, source + 1);
    double *lack = NEW(scope, double, n);
    for (int v = 0; v < n; v++)
        lack[v] = 1 - root_value(form, point, v);
    for (int a = 0; a < graph->m; a++)
        lack[graph->out[a]] -= point[a];
    for (int v = 0; v < n && !scope_spend(scope, 8 + 8 * (int64_t)out_degree(graph, v)); v++) {
        add_capacity(finder, source, v, root_value(form, point, v));
        add_capacity(finder, form->paths ? source : n + v, v, lack[v]);
        FOR_OUT (graph, v, a) {
            bool gated = !form->paths && lack[graph->out[a]] >= NEGLIGIBLE;
            add_capacity(finder, v, graph->out[a], point[a]);
            if (gated)
                add_capacity(finder, v, n + graph->out[a], UNLIMITED);
            carries[a] = gated || point[a] >= NEGLIGIBLE;
        }
    }
    return finder;
}

static bool is_entered(const Picks *form, const bool *in_set, int v) {
    FOR_IN (form->graph, v, a)
        if (!in_set[form->graph->in[a]])
            return true;
    return form->paths;
}

static void add_cut(const Picks *form, const IntList *set, const bool *in_set, Model *cuts) {
    const Digraph *graph = form->graph;
    add_row(cuts, '<', -1);
    for (int i = 0; i < set->count; i++) {
        int v = set->at[i];
        if (v >= graph->n)
            continue;
        if (!is_entered(form, in_set, v)) {
            add_term(cuts, -1, form->root_variable[v]);
            continue;
        }
        cuts->rows.at[cuts->rows.count - 1].limit++;
        FOR_IN (graph, v, a)
            if (in_set[graph->in[a]])
                add_term(cuts, 1, digraph_find_arc(graph, graph->in[a], v));
    }
}

void separate_picks(Scope *scope, const Picks *form, const double *point, Model *cuts) {
    Scope *scratch = scope_open(scope);
    bool *carries = NEW(scratch, bool, form->graph->m);
    CutFinder *finder = build_network(scratch, form, point, carries);
    const int *order =
        scope_stopped(scratch) ? NULL : upstream_first(scratch, form->graph, carries);
    for (int i = 0; order && i < form->graph->n && !scope_spend(scratch, 1); i++) {
        const IntList *set = find_cut(finder, order[i], 1);
        if (set)
            add_cut(form, set, cut_members(finder), cuts);
    }
    scope_close(scratch);
}
