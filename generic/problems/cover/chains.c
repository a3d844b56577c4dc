/*
 * The paths move through the graph together, in bundles that are joined at a node and split among
 * its arcs. A bundle is a treap, so either takes logarithmic time and depth of recursion.
 */
#include "problems/cover/chains.h"

#include "base/random.h"

typedef struct Strand {
    int left, right, size;
} Strand;

static int size_of(const Strand *strands, int bundle) {
    return bundle == NONE ? 0 : strands[bundle].size;
}

static int resized(Strand *strands, int top) {
    strands[top].size =
        1 + size_of(strands, strands[top].left) + size_of(strands, strands[top].right);
    return top;
}

static int join(Strand *strands, int first, int second) { // NOLINT(misc-no-recursion)
    if (first == NONE || second == NONE)
        return MAX(first, second);
    if (mix_bits((uint64_t)first) > mix_bits((uint64_t)second)) {
        strands[first].right = join(strands, strands[first].right, second);
        return resized(strands, first);
    }
    strands[second].left = join(strands, first, strands[second].left);
    return resized(strands, second);
}

/* Removes `count` paths from `*bundle` and returns them. */
static int take(Strand *strands, int *bundle, int count) { // NOLINT(misc-no-recursion)
    int top = *bundle;
    if (count == 0 || top == NONE)
        return NONE;
    int on_left = size_of(strands, strands[top].left);
    if (count <= on_left) {
        strands[top].size -= count;
        return take(strands, &strands[top].left, count);
    }
    *bundle = strands[top].right;
    strands[top].right = take(strands, bundle, count - on_left - 1);
    return resized(strands, top);
}

int *assign_chains(Scope *scope, const Digraph *dag, const CoverFlow *flow) {
    /* A bundle goes by the number of its top path, which then serves as the node's chain. */
    int *bundle_at = ints_filled(scope, dag->n, NONE);
    Strand *strands = NEW(scope, Strand, flow->starts.count);
    for (int path = 0; path < flow->starts.count; path++) {
        strands[path] = (Strand){NONE, NONE, 1};
        bundle_at[flow->starts.at[path]] = path;
    }
    for (int v = 0; v < dag->n; v++) {
        int bundle = bundle_at[v];
        REQUIRE(scope, bundle != NONE);
        FOR_OUT (dag, v, a)
            if (flow->load[a] > 0)
                bundle_at[dag->out[a]] =
                    join(strands, bundle_at[dag->out[a]], take(strands, &bundle, flow->load[a]));
    }
    scope_free(scope, strands);
    return bundle_at;
}
