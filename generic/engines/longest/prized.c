#include "engines/longest/prized.h"

void offer_path(const PrizedGraph *prized, BestPath *best, const IntList *nodes) {
    int arcs = nodes->count - 1;
    int length = prized->prize[START][nodes->at[0]] + arcs + prized->prize[END][nodes->at[arcs]];
    if (length <= best->length)
        return;
    RESERVE(&best->nodes, nodes->count - best->nodes.count);
    for (int i = 0; i < nodes->count; i++)
        best->nodes.at[i] = nodes->at[i];
    best->nodes.count = nodes->count;
    best->length = length;
    scope_report(best->nodes.scope, best->length, best->bound);
}

void lower_path_bound(BestPath *best, int64_t bound) {
    best->bound = (int)MAX(best->length, MIN(best->bound, bound));
    scope_report(best->nodes.scope, best->length, best->bound);
}

void reverse_path(IntList *nodes) {
    for (int i = 0, j = nodes->count - 1; i < j; i++, j--) {
        int v = nodes->at[i];
        nodes->at[i] = nodes->at[j];
        nodes->at[j] = v;
    }
}
