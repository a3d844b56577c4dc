#include "check/covers.h"

#include "check/reach.h"
#include "check/routes.h"

/* Returns the steps that follow no arc, as a flat list of both ends. */
static IntList check_coverage(const Checker *checker, Groups paths, int count, const char *noun) {
    IntList jumps = {.scope = checker->scope};
    bool *covered = NEW_ZEROED(checker->scope, bool, checker->graph->n);
    for (int p = 0; p < count; p++) {
        if (paths.start[p] == paths.start[p + 1])
            REFUSE(checker, "%s %d is empty", noun, p);
        for (int i = paths.start[p]; i < paths.start[p + 1]; i++) {
            covered[paths.items[i]] = true;
            if (i > paths.start[p] &&
                !digraph_has_arc(checker->graph, paths.items[i - 1], paths.items[i]))
                arcs_push(&jumps, paths.items[i - 1], paths.items[i]);
        }
    }
    for (int v = 0; v < checker->graph->n; v++)
        if (!covered[v])
            REFUSE(checker, "\"%.200s\" is on no %s", checker_name(checker, v), noun);
    return jumps;
}

void check_walks(const Checker *checker, Groups walks, int count) {
    IntList jumps = check_coverage(checker, walks, count, "walk");
    if (jumps.count > 0)
        check_arc(checker, jumps.at[0], jumps.at[1]);
}

bool check_chains(const Checker *checker, Groups chains, int count) {
    IntList jumps = check_coverage(checker, chains, count, "chain");
    return jumps.count == 0 || check_routes(checker, jumps.at, jumps.count / 2);
}

/* One pass finds a node that an earlier one reaches, the other one that a later one does. */
void check_antichain(const Checker *checker, const IntList *nodes) {
    if (nodes->count < 2)
        return;
    const Digraph *graph = checker->graph;
    Scope *scratch = scope_open(checker->scope);
    int *queue = NEW(scratch, int, graph->n);
    for (int pass = 0; pass < 2; pass++) {
        int *origin = ints_filled(scratch, graph->n, NONE);
        for (int i = 0; i < nodes->count; i++) {
            int v = nodes->at[pass == 0 ? i : nodes->count - 1 - i];
            if (origin[v] != NONE)
                REFUSE(checker, "in the antichain, \"%.200s\" reaches \"%.200s\"",
                       checker_name(checker, origin[v]), checker_name(checker, v));
            spread_label(graph, v, v, origin, queue);
        }
    }
    scope_close(scratch);
}
