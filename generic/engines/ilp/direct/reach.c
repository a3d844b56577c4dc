#include "engines/ilp/direct/reach.h"

#include <math.h>

#include "engines/ilp/mincut.h"

enum { GRADES = 64 };

static double demand_of(const Formulation *form, const double *point, int v) {
    return fmax(0, fmin(1, value_at(point, form->taken[v], 1)));
}

/* The highest demand first, and among equals those upstream. */
static const int *order_sinks(Scope *scope, const Formulation *form, const double *point,
                              const bool *carries) {
    int n = form->graph->n;
    const int *upstream = upstream_first(scope, form->graph, carries);
    int *grade = NEW(scope, int, n);
    for (int i = 0; i < n; i++)
        grade[i] = (int)lround(GRADES * (1 - demand_of(form, point, upstream[i])));
    int *order = group_by(scope, grade, n, GRADES + 1).items;
    for (int i = 0; i < n; i++)
        order[i] = upstream[order[i]];
    return order;
}

static void add_cut(const Formulation *form, int sink, const IntList *set, const bool *in_set,
                    Model *cuts) {
    const Digraph *graph = form->graph;
    add_row(cuts, '>', form->taken[sink] == NONE);
    add_term(cuts, -1, form->taken[sink]);
    for (int i = 0; i < set->count; i++) {
        int v = set->at[i];
        add_term(cuts, 1, form->root[v]);
        FOR_IN (graph, v, a)
            if (!in_set[graph->in[a]])
                add_term(cuts, 1, digraph_find_arc(graph, graph->in[a], v));
    }
}

void separate_reach(Scope *scope, const Formulation *form, const double *point, Model *cuts) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = form->graph;
    int n = graph->n;
    CutFinder *finder = cut_finder_new(scratch, n, n + 1);
    bool *carries = NEW(scratch, bool, graph->m);
    for (int v = 0; v < n && !scope_spend(scratch, 8 + 8 * (int64_t)out_degree(graph, v)); v++) {
        add_capacity(finder, n, v, value_at(point, form->root[v], 0));
        FOR_OUT (graph, v, a) {
            add_capacity(finder, v, graph->out[a], point[a]);
            carries[a] = point[a] >= NEGLIGIBLE;
        }
    }
    const int *order = scope_stopped(scratch) ? NULL : order_sinks(scratch, form, point, carries);
    double demand = 1;
    for (int i = 0; order && i < n && !scope_spend(scratch, 1); i++) {
        demand = fmin(demand, demand_of(form, point, order[i]));
        const IntList *set = find_cut(finder, order[i], demand);
        if (set)
            add_cut(form, order[i], set, cut_members(finder), cuts);
    }
    scope_close(scratch);
}

void add_reach_flow(Formulation *form) {
    Model *model = &form->model;
    const Digraph *graph = form->graph;
    int first = model->variables.count;
    for (int a = 0; a < graph->m; a++) {
        add_row(model, '<', 0);
        add_term(model, 1, add_variable(model, FLOW, a, graph->n - 1));
        add_term(model, 1 - graph->n, a);
    }
    for (int v = 0; v < graph->n; v++) {
        add_row(model, '>', form->taken[v] == NONE);
        add_term(model, -1, form->taken[v]);
        add_term(model, graph->n, form->root[v]);
        FOR_IN (graph, v, a)
            add_term(model, 1, first + digraph_find_arc(graph, graph->in[a], v));
        FOR_OUT (graph, v, a)
            add_term(model, -1, first + a);
    }
}
