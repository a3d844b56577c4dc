/*
 * With a new node in the middle of each arc, the walks that take every arc are those that visit
 * every node, so the flow for nodes finds them. Only a node without arcs needs no walk here.
 */
#include "problems/cover/arc_cover.h"

#include <limits.h>
#include <string.h>

#include "check/arc_cover.h"

/* Arc a becomes the node n + a. */
static const Digraph *subdivided(Scope *scope, const Digraph *graph) {
    if ((int64_t)graph->n + graph->m > INT_MAX / 2)
        scope_fail(scope, STATUS_LIMIT, "an arc cover takes at most %d nodes and arcs",
                   INT_MAX / 2);
    int n = graph->n, m = graph->m;
    int *start = NEW(scope, int, n + m + 1), *out = NEW(scope, int, 2 * (size_t)m);
    memcpy(start, graph->out_start, ((size_t)n + 1) * sizeof *start);
    for (int a = 0; a < m; a++) {
        out[a] = n + a;
        out[m + a] = graph->out[a];
        start[n + a + 1] = m + a + 1;
    }
    return digraph_from_rows(scope, n + m, start, out);
}

static int tail_of(const Digraph *divided, int middle) {
    return divided->in[divided->in_start[middle]];
}

static int head_of(const Digraph *divided, int middle) {
    return divided->out[divided->out_start[middle]];
}

/* A walk may begin or end in the middle of an arc, and then gets all of it. */
static Groups undivided_walks(Scope *scope, const Digraph *divided, int n, PathCover *cover) {
    IntList starts = {.scope = scope}, steps = {.scope = scope};
    PUSH(&starts, 0);
    RESERVE(&steps, 1);
    for (int walk = 0; walk < cover->count; walk++) {
        int first = steps.count;
        for (int i = cover->paths.start[walk]; i < cover->paths.start[walk + 1]; i++) {
            int middle = cover->paths.items[i];
            if (middle >= n && steps.count == first)
                PUSH(&steps, tail_of(divided, middle));
            if (middle >= n)
                PUSH(&steps, head_of(divided, middle));
        }
        if (steps.count > first)
            PUSH(&starts, steps.count);
    }
    cover->count = starts.count - 1;
    return (Groups){starts.at, steps.at};
}

/* Any arc at an old node stands for it: a walk that takes the arc visits the node. */
static IntList arcs_of_antichain(Scope *scope, const Digraph *divided, int n,
                                 const IntList *nodes) {
    IntList ends = {.scope = scope};
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->at[i];
        if (v < n && out_degree(divided, v) + in_degree(divided, v) == 0)
            continue;
        int middle = v >= n                       ? v
                     : out_degree(divided, v) > 0 ? head_of(divided, v)
                                                  : tail_of(divided, v);
        arcs_push(&ends, tail_of(divided, middle), head_of(divided, middle));
    }
    return ends;
}

PathCover solve_arc_cover(Scope *scope, const Digraph *graph, const Settings *settings) {
    const Digraph *divided = subdivided(scope, graph);
    Scope *muted = scope_open(scope);
    muted->muted = true; /* its counts include the nodes without arcs */
    PathCover cover = solve_pathcover(muted, divided, COVER_WALKS, METHOD_AUTO, settings);
    cover.paths = undivided_walks(scope, divided, graph->n, &cover);
    cover.antichain = arcs_of_antichain(scope, divided, graph->n, &cover.antichain);
    cover.bound = cover.antichain.count / 2;
    scope_report(scope, cover.count, cover.bound);
    Checker checker = own_checker(scope, graph);
    check_arc_cover(&checker, cover.paths, cover.count);
    check_arc_antichain(&checker, &cover.antichain);
    scope_close(checker.scope);
    return cover;
}
