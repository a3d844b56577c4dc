#include "engines/auto/start/admit.h"

enum { ADMITTED_DEGREE = 5, DENSE_DEGREE = 8 };

static bool is_dense(const Columns *columns, const Digraph *graph) {
    return columns->count > DENSE_DEGREE * (int64_t)graph->n;
}

/* In a dense cluster, a few random arcs at each node do as well as all. Opposites share a lot. */
bool *admit_some(Scope *scope, const Columns *columns, const Digraph *graph, const Start *start,
                 const int *parent, uint64_t seed) {
    if (!is_dense(columns, graph))
        return NULL;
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

bool *admit_cheapest(Scope *scope, const Columns *columns, const Digraph *graph,
                     const bool *preferred) {
    if (!is_dense(columns, graph))
        return NULL;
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
