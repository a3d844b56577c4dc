/* A digraph with each strong component drawn together into one node. */
#pragma once

#include "graph/components.h"

typedef struct Condensation {
    const Digraph *graph;
    Components components;
    Groups members;
    const Digraph *dag; /* every arc leads to a higher number */
} Condensation;

/* O(n + m). */
Condensation condense(Scope *scope, const Digraph *graph);

static inline int member_count(const Condensation *condensation, int component) {
    return condensation->members.start[component + 1] - condensation->members.start[component];
}

static inline int first_member(const Condensation *condensation, int component) {
    return condensation->members.items[condensation->members.start[component]];
}
