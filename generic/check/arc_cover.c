#include "check/arc_cover.h"

#include "check/reach.h"

void check_arc_cover(const Checker *checker, Groups walks, int count) {
    const Digraph *graph = checker->graph;
    bool *taken = NEW_ZEROED(checker->scope, bool, graph->m);
    for (int walk = 0; walk < count; walk++) {
        if (walks.start[walk] == walks.start[walk + 1])
            REFUSE(checker, "walk %d is empty", walk);
        for (int i = walks.start[walk] + 1; i < walks.start[walk + 1]; i++)
            taken[check_arc(checker, walks.items[i - 1], walks.items[i])] = true;
    }
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (!taken[a])
                REFUSE(checker, "no walk takes the arc from \"%.200s\" to \"%.200s\"",
                       checker_name(checker, v), checker_name(checker, graph->out[a]));
}

/* One pass finds an arc that an earlier one leads to, the other one that a later one does. */
void check_arc_antichain(const Checker *checker, const IntList *ends) {
    const Digraph *graph = checker->graph;
    if (ends->count % 2 != 0)
        REFUSE(checker, "the antichain needs two nodes for each arc");
    Scope *scratch = scope_open(checker->scope);
    int *queue = NEW(scratch, int, graph->n);
    for (int pass = 0; pass < 2; pass++) {
        int *origin = ints_filled(scratch, graph->n, NONE);
        bool *listed = NEW_ZEROED(scratch, bool, graph->m);
        for (int i = 0; i < ends->count; i += 2) {
            const int *pair = ends->at + (pass == 0 ? i : ends->count - 2 - i);
            int arc = check_arc(checker, pair[0], pair[1]);
            if (listed[arc] || origin[pair[0]] != NONE)
                REFUSE(checker,
                       "in the antichain, the arc from \"%.200s\" to \"%.200s\" is repeated, or "
                       "another leads to it",
                       checker_name(checker, pair[0]), checker_name(checker, pair[1]));
            listed[arc] = true;
            if (origin[pair[1]] == NONE)
                spread_label(graph, pair[1], pair[1], origin, queue);
        }
    }
    scope_close(scratch);
}
