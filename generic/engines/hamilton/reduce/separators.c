/*
 * Two edges are a cut exactly when the same back edges of a depth-first tree span them. Give each
 * tree edge to the spanning back edge that ends deepest. Going up among the edges that one back
 * edge got, the sets only grow, so equal sizes mean equal sets.
 */
#include "engines/hamilton/reduce/separators.h"

#include "graph/blocks.h"

typedef struct Splitter {
    Scope *scope;
    const Ugraph *graph;
    int *order, *rank; /* the nodes in preorder, and back */
    Link *up;          /* by node: its parent in the tree */
    int *spanning;     /* by node: the back edges that span the edge to its parent */
    bool *in_cut;      /* by edge */
    IntList ports;     /* pairs of nodes between which the cycle leaves a part and comes back */
    bool impossible;
} Splitter;

static bool is_back_edge(const Splitter *splitter, int upper, const Link *link) {
    return splitter->rank[link->node] > splitter->rank[upper] &&
           splitter->up[link->node].edge != link->edge;
}

/* False unless the graph is one block. */
static bool grow_tree(Splitter *splitter) {
    Scope *scope = splitter->scope;
    const Ugraph *graph = splitter->graph;
    int *nodes = NEW(scope, int, 2 * graph->m);
    for (int i = 0; i < 2 * graph->m; i++)
        nodes[i] = graph->links[i].node;
    Digraph both_ways = {graph->n, 2 * graph->m, graph->start, nodes, graph->start, nodes};
    Blocks blocks = find_blocks(scope, &both_ways, NULL, NULL);
    if (scope->stopped || blocks.first.count != 1 || blocks.size[0] < graph->n)
        return false;
    splitter->order = blocks.order.at;
    splitter->rank = blocks.rank;
    splitter->up[0] = (Link){NONE, NONE};
    for (int v = 1; v < graph->n; v++)
        splitter->up[v] =
            (Link){blocks.parent[v], ugraph_find_edge(scope, graph, v, blocks.parent[v])};
    return true;
}

static void count_spanning(Splitter *splitter) {
    const Ugraph *graph = splitter->graph;
    for (int i = graph->n - 1; i > 0; i--) {
        int v = splitter->order[i], parent = splitter->up[v].node;
        if (scope_spend(splitter->scope, 3 * (int64_t)ugraph_degree(graph, v)))
            return;
        FOR_LINKS (graph, v, link) {
            splitter->spanning[v] += splitter->rank[link->node] < i && link->node != parent;
            splitter->spanning[v] -= is_back_edge(splitter, v, link);
        }
        splitter->spanning[parent] += splitter->spanning[v];
    }
}

static void add_ports(Splitter *splitter, int a, int b) {
    if (a != b)
        arcs_push(&splitter->ports, a, b);
    else if (ugraph_degree(splitter->graph, a) > 2)
        splitter->impossible = true;
}

/* Any two tree edges above `run` are a cut; so is each with `back`, if that alone spans it. */
static void cut_run(Splitter *splitter, const IntList *run, int upper, const Link *back) {
    if (run->count == 0 || (run->count == 1 && splitter->spanning[run->at[0]] > 1))
        return;
    int deepest = run->at[0], top = splitter->up[run->at[run->count - 1]].node;
    for (int i = 0; i < run->count; i++) {
        splitter->in_cut[splitter->up[run->at[i]].edge] = true;
        if (i > 0)
            add_ports(splitter, splitter->up[run->at[i - 1]].node, run->at[i]);
    }
    if (splitter->spanning[deepest] > 1) {
        add_ports(splitter, deepest, top);
        return;
    }
    splitter->in_cut[back->edge] = true;
    add_ports(splitter, deepest, back->node);
    add_ports(splitter, upper, top);
}

static void find_cuts(Splitter *splitter) {
    const Ugraph *graph = splitter->graph;
    int *untaken = ints_identity(splitter->scope, graph->n);
    IntList run = {.scope = splitter->scope};
    for (int i = graph->n - 1; i >= 0; i--) {
        int upper = splitter->order[i];
        FOR_LINKS (graph, upper, link) {
            if (scope_spend(splitter->scope, 4) || !is_back_edge(splitter, upper, link))
                continue;
            run.count = 0;
            for (int v = link->node; splitter->rank[v = set_find(untaken, v)] > i;) {
                if (run.count > 0 && splitter->spanning[v] != splitter->spanning[run.at[0]]) {
                    cut_run(splitter, &run, upper, link);
                    run.count = 0;
                }
                PUSH(&run, v);
                untaken[v] = splitter->up[v].node;
            }
            cut_run(splitter, &run, upper, link);
        }
    }
}

/* The edges outside the cuts, and for each pair of ports a path through a new node. */
static Ugraph rewire(const Splitter *splitter, IntList *origin) {
    const Ugraph *graph = splitter->graph;
    EdgeList edges = {.scope = splitter->scope};
    for (int e = 0; e < graph->m; e++)
        if (!splitter->in_cut[e]) {
            PUSH(&edges, graph->edges[e]);
            PUSH(origin, e);
        }
    for (int i = 0; i < splitter->ports.count; i++) {
        PUSH(&edges, (Edge){{splitter->ports.at[i], graph->n + i / 2}, true});
        PUSH(origin, NONE);
    }
    return ugraph_build(splitter->scope, graph->n + splitter->ports.count / 2, &edges);
}

/* The component of `first`. `number` is by node, and NONE for those that are in no part yet. */
static GraphPart take_part(Scope *scope, const Ugraph *whole, const int *origins, int first,
                           int *number) {
    IntList nodes = {.scope = scope}, origin = {.scope = scope};
    EdgeList edges = {.scope = scope};
    number[first] = 0;
    PUSH(&nodes, first);
    for (int i = 0; i < nodes.count && !scope_spend(scope, 20); i++)
        FOR_LINKS (whole, nodes.at[i], link) {
            if (number[link->node] == NONE) {
                number[link->node] = nodes.count;
                PUSH(&nodes, link->node);
            }
            if (number[link->node] > i) {
                PUSH(&edges, (Edge){{i, number[link->node]}, whole->edges[link->edge].forced});
                PUSH(&origin, origins[link->edge]);
            }
        }
    scope_free(scope, nodes.at);
    return (GraphPart){ugraph_build(scope, nodes.count, &edges), origin.at};
}

static SplitGraph take_parts(Scope *scope, const Splitter *splitter) {
    IntList origins = {.scope = splitter->scope}, sizes = {.scope = splitter->scope};
    Ugraph whole = rewire(splitter, &origins);
    int *number = ints_filled(splitter->scope, whole.n, NONE);
    LIST_OF(GraphPart) found = {.scope = splitter->scope};
    for (int v = 0; v < whole.n && !scope_spend(scope, 1); v++)
        if (number[v] == NONE && ugraph_degree(&whole, v) > 0) {
            GraphPart part = take_part(scope, &whole, origins.at, v, number);
            PUSH(&found, part);
            PUSH(&sizes, part.graph.n);
        }
    if (found.count < 2 || scope_stopped(scope))
        return (SplitGraph){0};
    SplitGraph parts = {false, found.count, NEW(scope, GraphPart, found.count)};
    const int *by_size = group_by(splitter->scope, sizes.at, found.count, whole.n + 1).items;
    for (int i = 0; i < found.count; i++)
        parts.at[i] = found.at[by_size[i]];
    return parts;
}

SplitGraph split_at_cuts(Scope *scope, const Ugraph *graph) {
    Scope *scratch = scope_open(scope);
    Splitter splitter = {.scope = scratch,
                         .graph = graph,
                         .up = NEW(scratch, Link, graph->n),
                         .spanning = NEW_ZEROED(scratch, int, graph->n),
                         .in_cut = NEW_ZEROED(scratch, bool, graph->m),
                         .ports = {.scope = scratch}};
    splitter.impossible = !grow_tree(&splitter);
    if (!splitter.impossible) {
        count_spanning(&splitter);
        find_cuts(&splitter);
    }
    SplitGraph parts = {0};
    if (!scope_stopped(scratch)) {
        parts.impossible = splitter.impossible;
        if (!parts.impossible && splitter.ports.count > 0)
            parts = take_parts(scope, &splitter);
    }
    scope_close(scratch);
    return parts;
}
