#include "engines/kernel/minimal.h"

static int *count_children(Scope *scope, const int *parent, int n) {
    int *children = NEW_ZEROED(scope, int, n);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            children[parent[v]]++;
    return children;
}

/* The nodes, each after all its children. Incomplete if the scope stops. */
static int *order_upwards(Scope *scope, const int *parent, const int *children, int n) {
    int *waiting = ints_copy(scope, children, n), *order = NEW(scope, int, n), count = 0;
    for (int v = 0; v < n; v++)
        if (waiting[v] == 0)
            order[count++] = v;
    for (int i = 0; i < count && !scope_spend(scope, 8); i++)
        if (parent[order[i]] != NONE && --waiting[parent[order[i]]] == 0)
            order[count++] = parent[order[i]];
    return order;
}

/* A leaf with an arc to v that is not below v, or NONE. */
static int find_adopter(const Digraph *graph, int v, const int *children, int *leader) {
    FOR_IN (graph, v, a)
        if (children[graph->in[a]] == 0 && set_find(leader, graph->in[a]) != v)
            return graph->in[a];
    return NONE;
}

/*
 * One pass from the leaves up is enough. No change makes a new leaf or gives a node a sibling, so
 * a node that cannot move could do so later only if a leaf left its subtree; but all the nodes
 * there have had their turn. Each node then joins its parent's set, so that the set of the node
 * whose turn it is holds exactly its subtree.
 */
int make_minimal(Scope *scope, const Instance *instance, int *parent) {
    const Digraph *graph = instance->graph;
    if (scope_stopped(scope))
        return 0;
    Scope *scratch = scope_open(scope);
    int *children = count_children(scratch, parent, graph->n);
    int *order = order_upwards(scratch, parent, children, graph->n);
    int *leader = ints_identity(scratch, graph->n), changes = 0;
    for (int i = 0; i < graph->n && !scope_spend(scratch, 8); i++) {
        int v = order[i], old = parent[v];
        bool is_spare = old == NONE ? instance->paths : children[old] > 1;
        scope_spend(scratch, in_degree(graph, v));
        int adopter = is_spare ? find_adopter(graph, v, children, leader) : NONE;
        if (adopter != NONE) {
            if (old != NONE)
                children[old]--;
            children[adopter] = 1;
            parent[v] = adopter;
            changes++;
        }
        if (parent[v] != NONE)
            leader[v] = parent[v];
    }
    scope_close(scratch);
    return changes;
}

bool *cover_of_minimal(Scope *scope, const int *parent, int n) {
    int *children = count_children(scope, parent, n);
    bool *in_cover = NEW(scope, bool, n);
    for (int v = 0; v < n; v++)
        in_cover[v] = children[v] > 0 || (parent[v] != NONE && children[parent[v]] == 1);
    scope_free(scope, children);
    return in_cover;
}

static bool successors_covered(const Digraph *graph, int v, const bool *in_cover) {
    FOR_OUT (graph, v, a)
        if (!in_cover[graph->out[a]])
            return false;
    return true;
}

/* Drops nodes whose neighbours are all in the cover, those of low degree first. */
static void prune_cover(Scope *scope, const Digraph *graph, bool *in_cover) {
    Scope *scratch = scope_open(scope);
    Digraph reversed = digraph_reversed(graph);
    int *degree = NEW(scratch, int, graph->n), most = 0;
    for (int v = 0; v < graph->n; v++) {
        degree[v] = in_cover[v] ? in_degree(graph, v) + out_degree(graph, v) : NONE;
        most = MAX(most, degree[v]);
    }
    Groups by_degree = group_by(scratch, degree, graph->n, most + 1);
    for (int i = 0; i < by_degree.start[most + 1]; i++) {
        int v = by_degree.items[i];
        if (scope_spend(scope, 4 + (int64_t)degree[v]))
            break;
        if (successors_covered(graph, v, in_cover) && successors_covered(&reversed, v, in_cover))
            in_cover[v] = false;
    }
    scope_close(scratch);
}

bool *small_cover(Scope *scope, const Digraph *graph, const int *minimal) {
    if (scope_stopped(scope))
        return NULL;
    bool *in_cover = cover_of_minimal(scope, minimal, graph->n);
    prune_cover(scope, graph, in_cover);
    return in_cover;
}

int count_marked(const bool *marked, int n) {
    int count = 0;
    for (int v = 0; v < n; v++)
        count += marked[v];
    return count;
}
