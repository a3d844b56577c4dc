/* A set of nodes at a bit each, which stays in the cache where an array of flags would not. */
#pragma once

#include "base/scope.h"

typedef struct NodeSet {
    uint64_t *words;
} NodeSet;

static inline size_t node_set_words(int n) {
    return (size_t)n / 64 + 1;
}

static inline NodeSet node_set_empty(Scope *scope, int n) {
    return (NodeSet){NEW_ZEROED(scope, uint64_t, node_set_words(n))};
}

static inline bool node_set_has(NodeSet set, int v) {
    return set.words[(unsigned)v / 64] >> (unsigned)v % 64 & 1;
}

/* True if v is new to the set. */
static inline bool node_set_add(NodeSet set, int v) {
    bool is_new = !node_set_has(set, v);
    set.words[(unsigned)v / 64] |= (uint64_t)1 << (unsigned)v % 64;
    return is_new;
}
