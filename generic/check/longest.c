#include "check/longest.h"

#include "check/reach.h"

void check_simple_path(const Checker *checker, int from, int to, const IntList *nodes) {
    if (nodes->count == 0)
        REFUSE(checker, "the path is empty");
    if (from != NONE && nodes->at[0] != from)
        REFUSE(checker, "the path does not start at \"%.200s\"", checker_name(checker, from));
    if (to != NONE && nodes->at[nodes->count - 1] != to)
        REFUSE(checker, "the path does not end at \"%.200s\"", checker_name(checker, to));
    bool *seen = NEW_ZEROED(checker->scope, bool, checker->graph->n);
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->at[i];
        if (seen[v])
            REFUSE(checker, "the path visits \"%.200s\" twice", checker_name(checker, v));
        if (i > 0 && !digraph_has_arc(checker->graph, nodes->at[i - 1], v))
            REFUSE(checker, "there is no arc from \"%.200s\" to \"%.200s\"",
                   checker_name(checker, nodes->at[i - 1]), checker_name(checker, v));
        seen[v] = true;
    }
}

static const int *reached_from(Scope *scope, const Digraph *graph, int start) {
    int *label = ints_filled(scope, graph->n, start == NONE ? 0 : NONE);
    if (start != NONE)
        spread_label(graph, start, 0, label, NEW(scope, int, graph->n));
    return label;
}

int mark_between(const Checker *checker, int from, int to, bool *between) {
    Digraph reversed = digraph_reversed(checker->graph);
    const int *after = reached_from(checker->scope, checker->graph, from);
    const int *before = reached_from(checker->scope, &reversed, to);
    int count = 0;
    for (int v = 0; v < reversed.n; v++)
        count += between[v] = after[v] != NONE && before[v] != NONE;
    return count;
}
