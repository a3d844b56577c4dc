/* Checks of forests and paths. */
#include <stdio.h>

#include "check/reach.h"

const char *checker_name(const Checker *checker, int node) {
    enum { DIGITS = 16 };
    if (checker->name)
        return checker->name(checker->names, node);
    char *text = NEW(checker->scope, char, DIGITS);
    (void)snprintf(text, DIGITS, "%d", node);
    return text;
}

static void check_arc(const Checker *checker, int tail, int head) {
    Digraph reversed = digraph_reversed(checker->graph);
    if (!digraph_has_arc(&reversed, head, tail))
        REFUSE(checker, "the graph has no arc from \"%.200s\" to \"%.200s\"",
               checker_name(checker, tail), checker_name(checker, head));
}

/* Plucks leaves until none is left, and lists them. What stays, with children, lies on a cycle. */
static IntList pluck(Scope *scope, const int *parent, int n, int *on_cycle) {
    enum { AHEAD = 16 };
    int *children = NEW_ZEROED(scope, int, n), *queue = NEW(scope, int, n), count = 0;
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            children[parent[v]]++;
    for (int v = 0; v < n; v++)
        if (children[v] == 0)
            queue[count++] = v;
    for (int i = 0; i < count; i++) {
        if (i + 2 * AHEAD < count) {
            __builtin_prefetch(&parent[queue[i + 2 * AHEAD]]);
            __builtin_prefetch(&children[MAX(parent[queue[i + AHEAD]], 0)]);
        }
        if (parent[queue[i]] != NONE && --children[parent[queue[i]]] == 0)
            queue[count++] = parent[queue[i]];
    }
    for (int v = n - 1; v >= 0 && count < n; v--)
        if (children[v] > 0)
            *on_cycle = v;
    return (IntList){scope, queue, count, n};
}

/*
 * A node on a cycle, or NONE. Plucking one long path would wait for memory at each step. So the
 * arcs from each STRIDEth node are left out first, and those nodes are then plucked by themselves.
 */
static int find_cycle(Scope *scope, const int *parent, int n) {
    enum { STRIDE = 64 };
    int *above = NEW(scope, int, n), on_cycle = NONE;
    for (int v = 0; v < n; v++)
        above[v] = parent[v] % STRIDE == 0 ? NONE : parent[v];
    IntList plucked = pluck(scope, above, n, &on_cycle);
    if (on_cycle != NONE)
        return on_cycle;
    for (int i = n - 1; i >= 0; i--) {
        int v = plucked.at[i];
        above[v] = above[v] == NONE ? parent[v] : above[above[v]];
    }
    int count = (n + STRIDE - 1) / STRIDE, *coarse = NEW(scope, int, count);
    for (int v = 0; v < n; v += STRIDE)
        coarse[v / STRIDE] = above[v] == NONE ? NONE : above[v] / STRIDE;
    pluck(scope, coarse, count, &on_cycle);
    return on_cycle == NONE ? NONE : on_cycle * STRIDE;
}

/* If no root is reached from another's ancestors, each has a source component of its own. */
static void check_roots(const Checker *checker, Scope *scratch, const int *parent) {
    const Digraph *graph = checker->graph;
    Digraph reversed = digraph_reversed(graph);
    int *owner = ints_filled(scratch, graph->n, NONE), *stack = NEW(scratch, int, graph->n);
    for (int v = 0; v < graph->n; v++) {
        if (parent[v] != NONE)
            continue;
        if (owner[v] != NONE)
            REFUSE(checker, "the root \"%.200s\" reaches the root \"%.200s\"",
                   checker_name(checker, v), checker_name(checker, owner[v]));
        spread_label(&reversed, v, v, owner, stack);
    }
    for (int v = 0; v < graph->n; v++)
        for (int a = graph->in_start[v]; owner[v] != NONE && a < graph->in_start[v + 1]; a++)
            if (owner[graph->in[a]] != owner[v])
                REFUSE(checker, "the root \"%.200s\" can be reached from another root",
                       checker_name(checker, owner[v]));
}

int check_forest(const Checker *checker, bool paths, int root, const int *parent) {
    Scope *scratch = scope_open(checker->scope);
    int n = checker->graph->n, leaves = n, roots = 0;
    bool *has_child = NEW_ZEROED(scratch, bool, n);
    for (int v = 0; v < n; v++) {
        roots += parent[v] == NONE;
        if (parent[v] == NONE)
            continue;
        check_arc(checker, parent[v], v);
        leaves -= !has_child[parent[v]];
        has_child[parent[v]] = true;
    }
    int on_cycle = find_cycle(scratch, parent, n);
    if (on_cycle != NONE)
        REFUSE(checker, "the tree has a cycle through \"%.200s\"", checker_name(checker, on_cycle));
    if (root != NONE && parent[root] != NONE)
        REFUSE(checker, "\"%.200s\" was asked for as a root, and has a parent",
               checker_name(checker, root));
    if (!paths && roots > 1)
        check_roots(checker, scratch, parent);
    scope_close(scratch);
    return leaves;
}

void check_path_partition(const Checker *checker, Groups paths, int count) {
    bool *covered = NEW_ZEROED(checker->scope, bool, checker->graph->n);
    for (int p = 0; p < count; p++) {
        if (paths.start[p] == paths.start[p + 1])
            REFUSE(checker, "path %d is empty", p);
        for (int i = paths.start[p]; i < paths.start[p + 1]; i++) {
            int v = paths.items[i];
            if (covered[v])
                REFUSE(checker, "\"%.200s\" is visited twice", checker_name(checker, v));
            covered[v] = true;
            if (i > paths.start[p])
                check_arc(checker, paths.items[i - 1], v);
        }
    }
    for (int v = 0; v < checker->graph->n; v++)
        if (!covered[v])
            REFUSE(checker, "\"%.200s\" is on no path", checker_name(checker, v));
    scope_free(checker->scope, covered);
}

bool check_no_branching(const Checker *checker, int root, bool forest) {
    int *component = label_source_components(checker->scope, checker->graph), sources = 0;
    for (int v = 0; v < checker->graph->n; v++)
        sources += component[v] == v;
    bool none =
        sources == 0 || (sources > 1 && !forest) || (root != NONE && component[root] == NONE);
    scope_free(checker->scope, component);
    return none;
}
