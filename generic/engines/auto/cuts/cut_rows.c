#include "engines/auto/cuts/cut_rows.h"

#include <math.h>

#include "engines/auto/cuts/subtours.h"

static const double LEAST_VIOLATION = 1e-4;

static bool can_be_entered(const Relaxation *relaxation, int v) {
    const Digraph *graph = relaxation->instance->graph;
    if (relaxation->instance->entered[v] || relaxation->columns.form == FORM_TREE)
        return true;
    FOR_IN (graph, v, a)
        if (relaxation->member[graph->in[a]] != relaxation->stamp)
            return true;
    return false;
}

/* Leaves the terms in `terms`, and returns the limit. */
static int state_cut(Relaxation *relaxation, const int *nodes, int count) {
    const Digraph *graph = relaxation->instance->graph;
    const Columns *columns = &relaxation->columns;
    int stamp = ++relaxation->stamp, limit = -1;
    relaxation->terms.count = 0;
    for (int i = 0; i < count; i++)
        relaxation->member[nodes[i]] = stamp;
    for (int i = 0; i < count; i++)
        if (can_be_entered(relaxation, nodes[i])) {
            relaxation->entry[nodes[i]] = stamp;
            limit++;
        } else if (columns->of_root[nodes[i]] != NONE) {
            PUSH(&relaxation->terms, (Term){columns->of_root[nodes[i]], -1});
        }
    for (int i = 0; i < count; i++) {
        /* A hub lies in many small sets, so its arcs into one are looked up. */
        int u = nodes[i], degree = out_degree(graph, u);
        bool is_hub = degree / 16 > count;
        for (int k = 0; k < (is_hub ? count : degree); k++) {
            int a = is_hub ? digraph_find_arc(graph, u, nodes[k]) : graph->out_start[u] + k;
            if (a != NONE && relaxation->entry[graph->out[a]] == stamp &&
                columns->of_arc[a] != NONE && columns->tail[columns->of_arc[a]] == u)
                PUSH(&relaxation->terms, (Term){columns->of_arc[a], 1});
        }
    }
    return limit;
}

static int add_cut_if_broken(Relaxation *relaxation, const int *nodes, int count,
                             double least_violation) {
    if (relaxation->instance->closed && count == relaxation->instance->graph->n)
        return NONE;
    int limit = state_cut(relaxation, nodes, count);
    double violation = -limit;
    for (int k = 0; k < relaxation->terms.count; k++)
        violation += relaxation->terms.at[k].coefficient *
                     lp_value(relaxation->lp, relaxation->terms.at[k].column);
    if (violation <= least_violation)
        return NONE;
    Derivation cut = {.count = count, .nodes = ints_copy(relaxation->scope, nodes, count)};
    relaxation_add_row(relaxation, relaxation_derive(relaxation, cut), limit);
    return relaxation->lp->rows.count - 1;
}

int add_cut_row(Relaxation *relaxation, const int *nodes, int count) {
    return add_cut_if_broken(relaxation, nodes, count, -INFINITY);
}

void add_opposite_pairs(Relaxation *relaxation) {
    const Columns *columns = &relaxation->columns;
    const Lp *lp = relaxation->lp;
    for (int j = 0; j < columns->arc_count; j++) {
        int opposite = columns->opposite[j];
        if (opposite < j || lp->variables.at[j].is_deferred)
            continue;
        int row = add_cut_row(relaxation, (int[]){columns->tail[j], columns->head[j]}, 2);
        if (row != NONE && lp->rows.at[row].limit == 1)
            relaxation->pair[j] = relaxation->pair[opposite] = lp->rows.at[row].tag;
    }
    relaxation->lasting_rows = lp->rows.count;
}

/* In a tour, a set and the rest have the same cut, and the smaller has fewer terms. */
static int take_complement(Relaxation *relaxation, const int *nodes, int count, int *rest) {
    int stamp = ++relaxation->stamp, size = 0;
    for (int i = 0; i < count; i++)
        relaxation->member[nodes[i]] = stamp;
    for (int v = 0; v < relaxation->instance->graph->n; v++)
        if (relaxation->member[v] != stamp)
            rest[size++] = v;
    return size;
}

static Point current_point(Scope *scope, const Relaxation *relaxation) {
    const Digraph *graph = relaxation->instance->graph;
    const Columns *columns = &relaxation->columns;
    Point point = {relaxation->instance, NEW(scope, double, graph->m),
                   NEW_ZEROED(scope, double, graph->n)};
    for (int a = 0; a < graph->m; a++)
        point.arc[a] = arc_value(relaxation, a) * (columns->form == FORM_EDGES ? 0.5 : 1);
    for (int v = 0; v < graph->n; v++)
        if (columns->of_root[v] != NONE)
            point.root[v] = lp_value(relaxation->lp, columns->of_root[v]);
    return point;
}

int separate_cuts(Scope *scope, Relaxation *relaxation) {
    Scope *scratch = scope_open(scope);
    const Instance *instance = relaxation->instance;
    Point point = current_point(scratch, relaxation);
    int n = instance->graph->n, *rest = NEW(scratch, int, n), count, added = 0;
    Groups sets = instance->paths ? find_subtours(scratch, &point, &count)
                                  : find_broken_cuts(scratch, &point, &count);
    for (int k = 0; k < count; k++) {
        const int *nodes = sets.items + sets.start[k];
        int size = sets.start[k + 1] - sets.start[k];
        if (is_tour(instance) && 2 * size > n && size < n - 1) {
            size = take_complement(relaxation, nodes, size, rest);
            nodes = rest;
        }
        added += add_cut_if_broken(relaxation, nodes, size, LEAST_VIOLATION) != NONE;
    }
    scope_close(scratch);
    return added;
}
