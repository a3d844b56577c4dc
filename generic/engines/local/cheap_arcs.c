#include "engines/local/cheap_arcs.h"

static void offer_arc(CheapArcs *arcs, int node, int64_t cost) {
    if (arcs->count == MOST_CHEAP_ARCS && cost >= arcs->cost[MOST_CHEAP_ARCS - 1])
        return;
    arcs->count = MIN(arcs->count + 1, MOST_CHEAP_ARCS);
    int k = arcs->count - 1;
    for (; k > 0 && arcs->cost[k - 1] > cost; k--) {
        arcs->node[k] = arcs->node[k - 1];
        arcs->cost[k] = arcs->cost[k - 1];
    }
    arcs->node[k] = node;
    arcs->cost[k] = cost;
}

CheapArcs *cheap_arcs(Scope *scope, const Instance *instance, bool entering, Random *random) {
    const Digraph *graph = instance->graph;
    CheapArcs *arcs = NEW_ZEROED(scope, CheapArcs, graph->n);
    int *order = ints_identity(scope, graph->n);
    random_shuffle(random, order, graph->n);
    for (int i = 0; i < graph->n && !scope_spend(scope, 8 + out_degree(graph, order[i])); i++) {
        int u = order[i], degree = out_degree(graph, u), first = random_below(random, degree);
        for (int k = first; k < first + degree; k++) {
            int a = graph->out_start[u] + (k < degree ? k : k - degree), v = graph->out[a];
            offer_arc(&arcs[entering ? v : u], entering ? u : v, instance->costs->arc[a]);
        }
    }
    scope_free(scope, order);
    return arcs;
}

double usual_difference(const CheapArcs *arcs, int n) {
    double sum = 1, count = 1;
    for (int v = 0; v < n; v++)
        if (arcs[v].count > 1) {
            sum += (double)(arcs[v].cost[1] - arcs[v].cost[0]);
            count++;
        }
    return sum / count;
}
