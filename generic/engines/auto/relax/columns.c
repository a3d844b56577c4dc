#include "engines/auto/relax/columns.h"

#include "graph/picks.h"

int64_t forest_score(Scope *scope, const Instance *instance, const int *parent) {
    if (!instance->costs)
        return count_picks(scope, instance, parent);
    if (count_leaves(scope, parent, instance->graph->n) > instance->costs->most_leaves)
        return NO_SCORE;
    return score_offset(instance) - forest_cost(scope, instance, parent);
}

bool is_undirected(const Instance *instance) {
    const Digraph *graph = instance->graph;
    const Costs *costs = instance->costs;
    if (graph->n < 3 || (costs && !instance->paths))
        return false;
    for (int u = 0; u < graph->n; u++) {
        if (!instance->entered[u] || (!instance->scores[u] && out_degree(graph, u) > 0))
            return false;
        FOR_OUT (graph, u, a) {
            int opposite = digraph_find_arc(graph, graph->out[a], u);
            if (opposite == NONE || (costs && costs->arc[a] != costs->arc[opposite]))
                return false;
        }
    }
    return true;
}

static int add_column(Columns *columns, int tail, int head, int64_t gain) {
    columns->tail[columns->count] = tail;
    columns->head[columns->count] = head;
    columns->gain[columns->count] = gain;
    return columns->count++;
}

static void add_arcs(Columns *columns, const Instance *instance) {
    const Digraph *graph = instance->graph;
    const Costs *costs = instance->costs;
    int64_t leaf = costs && instance->paths ? costs->leaf : 0;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a];
            int opposite = v < u ? column_between(columns, graph, v, u) : NONE, j = NONE;
            if (columns->form == FORM_EDGES && v < u)
                j = opposite;
            else if (instance->scores[u])
                j = add_column(columns, u, v, costs ? leaf - costs->arc[a] : 1);
            columns->of_arc[a] = j;
            if (j != NONE)
                columns->opposite[j] = j == opposite ? NONE : opposite;
            if (j != NONE && opposite != NONE && j != opposite)
                columns->opposite[opposite] = j;
        }
    columns->arc_count = columns->count;
}

Columns columns_new(Scope *scope, const Instance *instance, bool undirected) {
    int n = instance->graph->n, m = instance->graph->m;
    bool is_tree = instance->costs && !instance->paths;
    size_t most = undirected ? (size_t)m / 2 : (size_t)m + 2 * (size_t)n;
    Columns columns = {.form = undirected ? FORM_EDGES
                               : is_tree  ? FORM_TREE
                                          : FORM_PICKS,
                       .tail = NEW(scope, int, most),
                       .head = NEW(scope, int, most),
                       .of_arc = NEW(scope, int, m),
                       .of_root = ints_filled(scope, n, NONE),
                       .of_leaf = ints_filled(scope, n, NONE),
                       .opposite = NEW(scope, int, most),
                       .gain = NEW(scope, int64_t, most)};
    add_arcs(&columns, instance);
    for (int v = 0; v < n; v++)
        if (instance->group[v] != NONE)
            columns.of_root[v] = add_column(&columns, NONE, v, 0);
    for (int u = 0; is_tree && u < n; u++)
        columns.of_leaf[u] = add_column(&columns, u, NONE, -instance->costs->leaf);
    int *group = NEW(scope, int, columns.count);
    for (int j = 0; j < columns.count; j++) {
        group[j] = columns.tail[j] == NONE ? instance->group[columns.head[j]] : NONE;
        if (j >= columns.arc_count)
            columns.opposite[j] = NONE;
    }
    columns.by_head = group_by(scope, columns.head, columns.count, n);
    columns.by_group = group_by(scope, group, columns.count, instance->group_count);
    scope_free(scope, group);
    scope_spend(scope, 4 * ((int64_t)n + m));
    return columns;
}

int column_between(const Columns *columns, const Digraph *graph, int tail, int head) {
    if (tail == NONE || head == NONE)
        return tail == NONE ? columns->of_root[head] : columns->of_leaf[tail];
    int arc = digraph_find_arc(graph, tail, head);
    return arc == NONE ? NONE : columns->of_arc[arc];
}

bool *columns_of_forest(Scope *scope, const Columns *columns, const Instance *instance,
                        const int *parent) {
    bool *is_set = NEW(scope, bool, columns->count);
    Scope *scratch = scope_open(scope);
    Matching picks = picks_of_forest(scratch, instance, parent);
    const int *above = columns->form == FORM_TREE ? parent : picks.tail_of;
    for (int j = 0; j < columns->count; j++) {
        int u = columns->tail[j], v = columns->head[j];
        is_set[j] = u == NONE   ? parent[v] == NONE
                    : v == NONE ? picks.head_of[u] == NONE
                                : above[v] == u || (columns->form == FORM_EDGES && above[u] == v);
    }
    scope_close(scratch);
    return is_set;
}
