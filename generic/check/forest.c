/* Checks of forests and paths. */

#include "base/text.h"
#include "check/reach.h"

Checker own_checker(Scope *scope, const Digraph *graph) {
    return (Checker){.scope = scope_open(scope), .graph = graph, .is_own = true};
}

const char *checker_name(const Checker *checker, int node) {
    return checker->name ? checker->name(checker->names, node)
                         : formatted(checker->scope, "%d", node);
}

int check_arc(const Checker *checker, int tail, int head) {
    int arc = digraph_find_arc(checker->graph, tail, head);
    if (arc == NONE)
        REFUSE(checker, "the graph has no arc from \"%.200s\" to \"%.200s\"",
               checker_name(checker, tail), checker_name(checker, head));
    return arc;
}

/* Looks from the head, so that a pass over the heads reads the graph in order. */
static void check_parent(const Checker *checker, int tail, int head) {
    Digraph reversed = digraph_reversed(checker->graph);
    if (!digraph_has_arc(&reversed, head, tail))
        check_arc(checker, tail, head);
}

/* A node on a cycle, or NONE. When leaves are plucked until none is left, the cycles stay. */
static int find_cycle(Scope *scope, const int *parent, int n) {
    int *children = NEW_ZEROED(scope, int, n), *leaves = NEW(scope, int, n), count = 0;
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            children[parent[v]]++;
    for (int v = 0; v < n; v++)
        if (children[v] == 0)
            leaves[count++] = v;
    for (int i = 0; i < count; i++)
        if (parent[leaves[i]] != NONE && --children[parent[leaves[i]]] == 0)
            leaves[count++] = parent[leaves[i]];
    for (int v = 0; v < n; v++)
        if (children[v] > 0)
            return v;
    return NONE;
}

/* If no root is reached from another's ancestors, each has a source component of its own. */
static void check_roots(const Checker *checker, Scope *scratch, const int *parent) {
    const Digraph *graph = checker->graph;
    Digraph reversed = digraph_reversed(graph);
    int *owner = ints_filled(scratch, graph->n, NONE), *queue = NEW(scratch, int, graph->n);
    for (int v = 0; v < graph->n; v++) {
        if (parent[v] != NONE)
            continue;
        if (owner[v] != NONE)
            REFUSE(checker, "the root \"%.200s\" reaches the root \"%.200s\"",
                   checker_name(checker, v), checker_name(checker, owner[v]));
        spread_label(&reversed, v, v, owner, queue);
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
        check_parent(checker, parent[v], v);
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

/* True if going from parent to parent comes back to node 0 after all nodes, and no sooner. */
static bool is_one_cycle(const int *parent, int n) {
    int length = 1, v = n > 0 ? parent[0] : NONE;
    for (; v != NONE && v != 0 && length < n; length++)
        v = parent[v];
    return v == 0 && length == n;
}

static int64_t add_cost(const Checker *checker, int64_t total, int64_t count, int64_t cost) {
    if (__builtin_mul_overflow(count, cost, &cost) || __builtin_add_overflow(total, cost, &total))
        REFUSE(checker, "the solution's cost is too large");
    return total;
}

/* Returns the cost of the arcs from u to its children. */
static int64_t check_children(const Checker *checker, const Instance *instance, const int *parent,
                              int u) {
    const Digraph *graph = checker->graph;
    int64_t cost = 0;
    int children = 0;
    FOR_OUT (graph, u, a) {
        bool taken = parent[graph->out[a]] == u;
        if (instance->rules && instance->rules[a] == (taken ? ARC_FORBIDDEN : ARC_FORCED))
            REFUSE(checker, "the solution %s arc from \"%.200s\" to \"%.200s\"",
                   taken ? "has the forbidden" : "lacks the required", checker_name(checker, u),
                   checker_name(checker, graph->out[a]));
        children += taken;
        if (taken && instance->costs)
            cost = add_cost(checker, cost, 1, instance->costs->arc[a]);
    }
    if (instance->paths && children > 1)
        REFUSE(checker, "a path forks at \"%.200s\"", checker_name(checker, u));
    return cost;
}

Objective check_feasible(const Checker *checker, const Instance *instance, const int *parent) {
    int n = checker->graph->n;
    Objective value = {0};
    if (instance->closed && is_one_cycle(parent, n))
        for (int v = 0; v < n; v++)
            check_parent(checker, parent[v], v);
    else
        value.leaves = check_forest(checker, instance->paths, instance->root, parent);
    for (int u = 0; u < n && (instance->rules || instance->costs); u++)
        value.cost = add_cost(checker, value.cost, 1, check_children(checker, instance, parent, u));
    if (instance->costs)
        value.cost = add_cost(checker, value.cost, value.leaves, instance->costs->leaf);
    return value;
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
                check_parent(checker, paths.items[i - 1], v);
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

int check_evident_leaves(const Checker *checker) {
    int *component = label_source_components(checker->scope, checker->graph), sources = 0,
        sinks = 0;
    for (int v = 0; v < checker->graph->n; v++) {
        sources += component[v] == v;
        sinks += out_degree(checker->graph, v) == 0;
    }
    scope_free(checker->scope, component);
    return MAX(sources, sinks);
}
