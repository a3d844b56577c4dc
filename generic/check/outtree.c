#include "check/outtree.h"

#include <limits.h>

#include "check/reach.h"
#include "check/scale.h"

int check_outtree(const Checker *checker, int root, const int *parent) {
    int n = checker->graph->n;
    if (parent[root] != NONE)
        REFUSE(checker, "the root \"%.200s\" has a parent", checker_name(checker, root));
    for (int v = 0; v < n; v++) {
        if (parent[v] != NONE && parent[v] != root && parent[parent[v]] == NONE)
            REFUSE(checker, "\"%.200s\" has a child, but is not in the tree",
                   checker_name(checker, parent[v]));
    }
    /* As a forest, it has one more leaf for each node outside, and no more internal nodes. */
    return n - check_forest(checker, true, root, parent);
}

/* A root with a predecessor in another strong component is beaten by that predecessor. */
static void excuse_roots(const Checker *checker, const ReachProof *proof, int *origin) {
    const Digraph *graph = checker->graph;
    int count, *component = label_strong_components(checker->scope, graph, &count);
    bool *has_region = NEW_ZEROED(checker->scope, bool, count);
    for (int i = 0; i < proof->region_count; i++)
        has_region[component[proof->regions[i].start]] = true;
    for (int v = 0; v < graph->n; v++) {
        bool is_excused = has_region[component[v]];
        FOR_IN (graph, v, a)
            is_excused |= component[graph->in[a]] != component[v];
        if (is_excused)
            origin[v] = v;
    }
}

/* The proof must speak of the root, or without one of every node. */
static void check_starts(const Checker *checker, int root, const ReachProof *proof) {
    const Digraph *graph = checker->graph;
    int *origin = ints_filled(checker->scope, graph->n, NONE),
        *queue = NEW(checker->scope, int, graph->n);
    for (int i = 0; i < proof->starts.start[proof->count]; i++)
        if (origin[proof->starts.items[i]] == NONE)
            spread_label(graph, proof->starts.items[i], i, origin, queue);
    if (root == NONE && proof->region_count > 0)
        excuse_roots(checker, proof, origin);
    for (int i = 0; i < proof->region_count; i++)
        origin[proof->regions[i].start] = i;
    for (int v = 0; v < graph->n; v++)
        if (origin[v] == NONE && (root == NONE || v == root))
            REFUSE(checker, "no start of the certificate reaches \"%.200s\"",
                   checker_name(checker, v));
}

/* The nodes outside the region lose their arcs, so that each is a tree with no internal node. */
static int bound_in_region(const Checker *checker, int root, const RegionProof *region) {
    const Digraph *graph = checker->graph;
    Checker inner = *checker;
    inner.scope = scope_open(checker->scope);
    int *origin = ints_filled(inner.scope, graph->n, NONE), size = 0;
    spread_label(graph, region->start, 0, origin, NEW(inner.scope, int, graph->n));
    bool *keep = NEW(inner.scope, bool, graph->m);
    for (int v = 0; v < graph->n; v++) {
        size += origin[v] != NONE;
        FOR_OUT (graph, v, a)
            keep[a] = origin[v] != NONE;
    }
    inner.graph = digraph_filtered(inner.scope, graph, keep);
    int leaves =
        check_certificate(&inner, false, root == region->start ? root : NONE, region->certificate);
    scope_close(inner.scope);
    return MIN(size - 1, graph->n - leaves);
}

static int bound_by_reach(const Checker *checker, int root, const ReachProof *proof) {
    check_starts(checker, root, proof);
    Groups heads = proof->heads, bases = proof->bases, starts = proof->starts;
    int most = 0;
    for (int p = 0; p < proof->count; p++) {
        Scope *scratch = scope_open(checker->scope);
        Scale scale = scale_new(scratch, checker->graph, heads.items + heads.start[p],
                                heads.start[p + 1] - heads.start[p], bases.items + bases.start[p],
                                bases.start[p + 1] - bases.start[p]);
        int count = starts.start[p + 1] - starts.start[p];
        const int *weights = scale_weigh(&scale, starts.items + starts.start[p], count, INT_MAX);
        for (int i = 0; i < count; i++)
            most = MAX(most, weights[i]);
        scope_close(scratch);
    }
    for (int i = 0; i < proof->region_count; i++) {
        if (scope_spend(checker->scope, (int64_t)checker->graph->n + checker->graph->m))
            return INT_MAX;
        int internal = bound_in_region(checker, root, &proof->regions[i]);
        most = MAX(most, internal);
    }
    return most;
}

/* An out-tree whose root reaches every node grows into a spanning one, and loses nothing. */
static int bound_by_branchings(const Checker *checker, int root, const Certificate *certificate) {
    const Digraph *graph = checker->graph;
    bool spans = !check_no_branching(checker, root, false);
    const int *component = label_source_components(checker->scope, graph);
    for (int v = 0; v < graph->n && root == NONE; v++)
        spans &= component[v] != NONE;
    if (!spans)
        REFUSE(checker,
               "the certificate is one for spanning trees, but a root may reach fewer nodes");
    return graph->n - check_certificate(checker, false, root, certificate);
}

int check_outtree_bound(const Checker *checker, int root, const ReachProof *proof,
                        const Certificate *certificate) {
    int tails = 0;
    for (int v = 0; v < checker->graph->n; v++)
        tails += out_degree(checker->graph, v) > 0;
    int proven = proof         ? bound_by_reach(checker, root, proof)
                 : certificate ? bound_by_branchings(checker, root, certificate)
                               : tails;
    return MIN(proven, MIN(tails, checker->graph->n - 1));
}
