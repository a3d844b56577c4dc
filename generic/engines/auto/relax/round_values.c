/*
 * A two-way path is often picked half in each direction. So paths of picks are laid from the surest
 * arcs outward, along the pairs of opposite arcs that have the most together.
 */
#include "engines/auto/relax/round_values.h"

#include "engines/auto/local/grow.h"

typedef struct Layer {
    const Relaxation *relaxation;

    int *pick, *picked_by;
    double least; /* for a pair of opposite arcs */
} Layer;

static double value_of(const Layer *layer, int u, int v) {
    int arc = digraph_find_arc(layer->relaxation->instance->graph, u, v);
    int column = arc == NONE ? NONE : layer->relaxation->column_of_arc[arc];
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

void round_values(Scope *scope, const Relaxation *relaxation, int *parent) {
    static const struct {
        double seed, extension;
    } passes[] = {{0.99, 2}, {0.7, 0.7}, {0.45, 0.7}, {0.45, 0.45}, {0.2, 0.2}, {0.01, 0.01}};
    Scope *scratch = scope_open(scope);
    int n = relaxation->instance->graph->n;
    Layer layer = {relaxation, ints_filled(scratch, n, NONE), ints_filled(scratch, n, NONE), 0};
    IntList used = {.scope = scratch};
    for (int j = 0; j < relaxation->arc_columns; j++)
        if (lp_value(relaxation->lp, j) > 0.01)
            PUSH(&used, j);
    for (size_t pass = 0; pass < sizeof passes / sizeof *passes; pass++)
        for (int k = 0; k < used.count; k++) {
            int j = used.at[k], u = relaxation->tail[j], v = relaxation->head[j];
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
    double *merit = NEW_ZEROED(scratch, double, n);
    for (int j = relaxation->arc_columns; j < relaxation->lp->column_count; j++)
        merit[relaxation->head[j]] = lp_value(relaxation->lp, j);
    grow_forest(scratch, relaxation->instance, layer.picked_by, merit, parent);
    scope_spend(scope, 2 * (int64_t)relaxation->arc_columns + 8 * (int64_t)used.count);
    scope_close(scratch);
}
