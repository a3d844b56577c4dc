#include "engines/auto/relax/round_values.h"

#include "engines/local/grow.h"

typedef struct Layer {
    const Relaxation *relaxation;

    int *pick, *picked_by;
    double least; /* for a pair of opposite arcs */
} Layer;

static double value_of(const Layer *layer, int u, int v) {
    int column =
        column_between(&layer->relaxation->columns, layer->relaxation->instance->graph, u, v);
    return column == NONE ? 0 : lp_value(layer->relaxation->lp, column);
}

static bool is_available(const Layer *layer, int u, int v) {
    return layer->pick[u] == NONE && layer->picked_by[v] == NONE && layer->picked_by[u] != v &&
           layer->relaxation->instance->scores[u];
}

static void extend(Layer *layer, int end, bool forward) {
    const Digraph *own = layer->relaxation->instance->graph;
    Digraph graph = forward ? *own : digraph_reversed(own);
    while (end != NONE) {
        int best = NONE;
        double most = layer->least;
        FOR_OUT (&graph, end, a) {
            int u = forward ? end : graph.out[a], v = forward ? graph.out[a] : end;
            double value = is_available(layer, u, v)
                               ? 1.01 * value_of(layer, u, v) + value_of(layer, v, u)
                               : 0;
            if (value > most) {
                most = value;
                best = graph.out[a];
            }
        }
        if (best != NONE) {
            layer->pick[forward ? end : best] = forward ? best : end;
            layer->picked_by[forward ? best : end] = forward ? end : best;
        }
        end = best;
    }
}

/*
 * A two-way path is often picked half in each direction. So paths of picks are laid from the surest
 * arcs outward, along the pairs of opposite arcs that have the most together.
 */
static void round_picks(Scope *scope, const Relaxation *relaxation, int *parent) {
    static const struct {
        double seed, extension;
    } passes[] = {{0.99, 2}, {0.7, 0.7}, {0.45, 0.7}, {0.45, 0.45}, {0.2, 0.2}, {0.01, 0.01}};
    int n = relaxation->instance->graph->n;
    Layer layer = {relaxation, ints_filled(scope, n, NONE), ints_filled(scope, n, NONE), 0};
    IntList used = {.scope = scope};
    for (int j = 0; j < relaxation->columns.arc_count; j++)
        if (lp_value(relaxation->lp, j) > 0.01)
            PUSH(&used, j);
    for (size_t pass = 0; pass < sizeof passes / sizeof *passes; pass++)
        for (int k = 0; k < used.count; k++) {
            int j = used.at[k], u = relaxation->columns.tail[j], v = relaxation->columns.head[j];
            if (lp_value(relaxation->lp, j) <= passes[pass].seed || !is_available(&layer, u, v))
                continue;
            layer.pick[u] = v;
            layer.picked_by[v] = u;
            layer.least = passes[pass].extension;
            if (layer.least < 1) {
                extend(&layer, v, true);
                extend(&layer, u, false);
            }
        }
    double *merit = NEW_ZEROED(scope, double, n);
    for (int j = relaxation->columns.arc_count; j < relaxation->lp->column_count; j++)
        merit[relaxation->columns.head[j]] = lp_value(relaxation->lp, j);
    grow_forest(scope, relaxation->instance, layer.picked_by, merit, parent);
}

enum { LEVELS = 11 };

/* From 0 for a whole value. Only what is not used at all has the last. */
static int level_of(double value) {
    return value < 0.01 ? LEVELS - 1 : MIN(LEVELS - 2, (int)((1.001 - value) * (LEVELS - 1)));
}

/* Turns each path of undirected links into one of parents. */
static void orient(int n, const int (*link)[2], int *parent) {
    for (int start = 0; start < n; start++) {
        if (link[start][1] != NONE || parent[start] != NONE)
            continue;
        for (int u = start, v = link[u][0]; v != NONE;) {
            parent[v] = u;
            u = v;
            v = link[u][link[u][0] == parent[u]];
        }
    }
}

static void close_if_hamiltonian(const Instance *instance, int *parent, const bool *has_child) {
    int first = NONE, last = NONE, paths = 0;
    for (int v = 0; v < instance->graph->n; v++) {
        paths += parent[v] == NONE;
        first = parent[v] == NONE ? v : first;
        last = has_child[v] ? last : v;
    }
    if (paths == 1 && digraph_has_arc(instance->graph, last, first))
        parent[first] = last;
}

/* Takes the columns by falling value, each if it joins the ends of two paths. */
static void round_paths(Scope *scope, const Relaxation *relaxation, int *parent) {
    const Columns *columns = &relaxation->columns;
    int n = relaxation->instance->graph->n, *path = ints_identity(scope, n);
    int *level = NEW(scope, int, columns->arc_count);
    int(*link)[2] = (int(*)[2])ints_filled(scope, 2 * n, NONE);
    bool *has_child = NEW_ZEROED(scope, bool, n);
    for (int j = 0; j < columns->arc_count; j++) {
        level[j] = level_of(lp_value(relaxation->lp, j));
        if (level[j] == LEVELS - 1 && relaxation->instance->costs)
            level[j] = NONE;
    }
    Groups order = group_by(scope, level, columns->arc_count, LEVELS);
    for (int v = 0; v < n; v++)
        parent[v] = NONE;
    for (int k = 0; k < order.start[LEVELS]; k++) {
        int u = columns->tail[order.items[k]], v = columns->head[order.items[k]];
        bool is_free = columns->form == FORM_EDGES ? link[u][1] == NONE && link[v][1] == NONE
                                                   : !has_child[u] && parent[v] == NONE;
        if (!is_free || set_find(path, u) == set_find(path, v))
            continue;
        path[set_find(path, u)] = set_find(path, v);
        if (columns->form == FORM_EDGES) {
            link[u][link[u][0] != NONE] = v;
            link[v][link[v][0] != NONE] = u;
        } else {
            parent[v] = u;
            has_child[u] = true;
        }
    }
    orient(n, (const int(*)[2])link, parent);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            has_child[parent[v]] = true;
    if (relaxation->instance->closed)
        close_if_hamiltonian(relaxation->instance, parent, has_child);
}

static int likeliest_root(const Relaxation *relaxation, int group) {
    const Columns *columns = &relaxation->columns;
    int best = columns->by_group.items[columns->by_group.start[group]];
    for (int k = columns->by_group.start[group]; k < columns->by_group.start[group + 1]; k++)
        if (lp_value(relaxation->lp, columns->by_group.items[k]) > lp_value(relaxation->lp, best))
            best = columns->by_group.items[k];
    return columns->head[best];
}

/* Grows from the roots, always by an arc of the highest level. */
static bool round_tree(Scope *scope, const Relaxation *relaxation, int *parent) {
    const Instance *instance = relaxation->instance;
    const Digraph *graph = instance->graph;
    bool *is_reached = NEW_ZEROED(scope, bool, graph->n);
    int reached = 0;
    IntList waiting[LEVELS];
    for (int level = 0; level < LEVELS; level++)
        waiting[level] = (IntList){.scope = scope};
    for (int v = 0; v < graph->n; v++)
        if (instance->entered[v])
            arcs_push(&waiting[0], NONE, v);
    for (int group = 0; group < instance->group_count; group++)
        arcs_push(&waiting[0], NONE, likeliest_root(relaxation, group));
    for (int level = 0; level < LEVELS; level++)
        while (waiting[level].count > 0) {
            int v = waiting[level].at[--waiting[level].count];
            int u = waiting[level].at[--waiting[level].count];
            if (is_reached[v])
                continue;
            is_reached[v] = true;
            parent[v] = u;
            FOR_OUT (graph, v, a)
                arcs_push(&waiting[level_of(arc_value(relaxation, a))], v, graph->out[a]);
            level = 0;
            reached++;
        }
    return reached == graph->n;
}

bool round_values(Scope *scope, const Relaxation *relaxation, int *parent) {
    Scope *scratch = scope_open(scope);
    const Instance *instance = relaxation->instance;
    bool spans = true;
    if (relaxation->columns.form == FORM_TREE)
        spans = round_tree(scratch, relaxation, parent);
    else if (relaxation->columns.form == FORM_EDGES || instance->costs || instance->closed)
        round_paths(scratch, relaxation, parent);
    else
        round_picks(scratch, relaxation, parent);
    scope_spend(scope, 2 * (int64_t)relaxation->columns.count + 8 * (int64_t)instance->graph->n);
    scope_close(scratch);
    return spans;
}
