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

/* Plucks leaves until none is left, which takes every node unless there is a cycle. */
static int count_leaves_of_acyclic(const Checker *checker, Scope *scratch, const int *parent) {
    int n = checker->graph->n, *children = NEW_ZEROED(scratch, int, n);
    int *queue = NEW(scratch, int, n), count = 0;
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE) {
            check_arc(checker, parent[v], v);
            children[parent[v]]++;
        }
    for (int v = 0; v < n; v++)
        if (children[v] == 0)
            queue[count++] = v;
    int leaves = count;
    for (int i = 0; i < count; i++)
        if (parent[queue[i]] != NONE && --children[parent[queue[i]]] == 0)
            queue[count++] = parent[queue[i]];
    for (int v = 0; v < n && count < n; v++)
        if (children[v] > 0)
            REFUSE(checker, "the tree has a cycle through \"%.200s\"", checker_name(checker, v));
    return leaves;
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
    int leaves = count_leaves_of_acyclic(checker, scratch, parent);
    if (root != NONE && parent[root] != NONE)
        REFUSE(checker, "\"%.200s\" was asked for as a root, and has a parent",
               checker_name(checker, root));
    int roots = 0;
    for (int v = 0; v < checker->graph->n; v++)
        roots += parent[v] == NONE;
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
