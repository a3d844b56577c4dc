#include "engines/hamilton/cycle/factor.h"

#include <string.h>

Factor factor_empty(Scope *scope, const Ugraph *graph) {
    Factor factor = {graph, NEW(scope, bool, graph->m),
                     scope_alloc(scope, (size_t)graph->n, sizeof *factor.incident)};
    factor_clear(&factor);
    return factor;
}

void factor_clear(Factor *factor) {
    memset(factor->chosen, 0, (size_t)factor->graph->m * sizeof *factor->chosen);
    memset(factor->incident, NONE, (size_t)factor->graph->n * sizeof *factor->incident);
}

void factor_add(Factor *factor, int edge) {
    const int *ends = factor->graph->edges[edge].ends;
    factor->chosen[edge] = true;
    for (int side = 0; side < 2; side++) {
        Link *incident = factor->incident[ends[side]];
        incident[incident[0].edge != NONE] = (Link){ends[!side], edge};
    }
}

void factor_remove(Factor *factor, int edge) {
    factor->chosen[edge] = false;
    for (int side = 0; side < 2; side++) {
        Link *incident = factor->incident[factor->graph->edges[edge].ends[side]];
        if (incident[0].edge == edge)
            incident[0] = incident[1];
        incident[1] = (Link){NONE, NONE};
    }
}

int factor_label(Scope *scope, const Factor *factor, int *cycle_of) {
    int n = factor->graph->n, cycles = 0;
    memset(cycle_of, NONE, (size_t)n * sizeof *cycle_of);
    for (int first = 0; first < n; first++) {
        if (cycle_of[first] != NONE)
            continue;
        for (int at = first, previous = NONE; cycle_of[at] == NONE;) {
            if (scope_spend(scope, 3))
                return 0;
            cycle_of[at] = cycles;
            int next = factor_step(factor, at, previous);
            previous = at;
            at = next;
        }
        cycles++;
    }
    return cycles;
}

/* `edge` joins two cycles. Looks for a second such edge beside it. */
static bool patch_at(Scope *scope, Factor *factor, int edge) {
    const Ugraph *graph = factor->graph;
    const int *ends = graph->edges[edge].ends;
    for (int way = 0; way < 4; way++) {
        Link left = factor->incident[ends[0]][way & 1], right = factor->incident[ends[1]][way >> 1];
        if (graph->edges[left.edge].forced || graph->edges[right.edge].forced)
            continue;
        int partner = ugraph_find_edge(scope, graph, left.node, right.node);
        if (partner != NONE) {
            factor_remove(factor, left.edge);
            factor_remove(factor, right.edge);
            factor_add(factor, edge);
            factor_add(factor, partner);
            return true;
        }
    }
    return false;
}

int factor_patch(Scope *scope, Factor *factor, const int *cycle_of, int cycles) {
    const Ugraph *graph = factor->graph;
    int *leader = ints_identity(scope, cycles);
    for (int e = 0; e < graph->m && cycles > 1 && !scope_spend(scope, 3); e++) {
        int a = set_find(leader, cycle_of[graph->edges[e].ends[0]]);
        int b = set_find(leader, cycle_of[graph->edges[e].ends[1]]);
        if (a != b && patch_at(scope, factor, e)) {
            leader[MAX(a, b)] = MIN(a, b);
            cycles--;
        }
    }
    scope_free(scope, leader);
    return cycles;
}
