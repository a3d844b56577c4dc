/* The blocks and cut vertices of the undirected graph that underlies a digraph. */
#pragma once

#include "model/digraph.h"

/* A depth-first forest, and the blocks that its low points show (Hopcroft and Tarjan). */
typedef struct Blocks {
    IntList order; /* the nodes that were reached, in preorder */
    /* By node; `rank` is NONE for one that was not reached, and the rest is then not set. */
    int *rank;   /* its place in `order`; its subtree takes `size` places from there */
    int *size;   /* of its subtree */
    int *parent; /* NONE at a root */
    int *of;     /* the block of its edges to nodes of lower rank; NONE at a root */
    int *degree; /* how many blocks hold it: more than one at a cut vertex */
    /* By block: the first node that is `of` it. Its parent is the one other node of the block. */
    IntList first;
} Blocks;

/*
 * Searches from each of `starts` that is not yet reached, or if that is NULL from every node. With
 * `part`, an arc counts only if its ends have the same entry there. Of no use if the scope stops.
 * O(n + m).
 */
Blocks find_blocks(Scope *scope, const Digraph *graph, const IntList *starts, const int *part);

/* True if v's subtree is joined to the rest by v's parent alone. */
static inline bool opens_block(const Blocks *blocks, int v) {
    return blocks->of[v] != NONE && blocks->first.at[blocks->of[v]] == v;
}
