/* A smaller or renumbered instance, and the way back for its solutions and proofs. */
#pragma once

#include "model/instance.h"

/* Some nodes of a graph, numbered as they were added. Truncate it to use it for the next part. */
typedef struct NodeMap {
    IntList nodes; /* by new number: the old one */
    int *position; /* by old number: the new one, or NONE */
} NodeMap;

/* Empty, for a graph of n nodes. */
NodeMap node_map_new(Scope *scope, int n);

/* Adds v if it is new. */
static inline void node_map_add(NodeMap *map, int v) {
    if (map->position[v] == NONE) {
        map->position[v] = map->nodes.count;
        map->nodes.at[map->nodes.count++] = v;
    }
}

/* Keeps only the first `count` nodes. */
void node_map_truncate(NodeMap *map, int count);

/* For either direction of a map. */
static inline int map_node(const int *number, int v) {
    return v == NONE ? NONE : number[v];
}

/*
 * The graph that the mapped nodes induce. If `is_tail` is not NULL, only the nodes that it marks,
 * by new number, keep their arcs. The time depends on the part alone, as for all below.
 */
Digraph *subgraph_of(Scope *scope, const Digraph *graph, const NodeMap *map, const bool *is_tail);

typedef struct Subinstance {
    Instance instance;
    int *node; /* by node: its number in the whole */
} Subinstance;

/* The instance on that subgraph, with its share of the root, the rules, the costs and the roles. */
Subinstance subinstance_of(Scope *scope, const Instance *whole, const NodeMap *map,
                           const bool *is_tail);

/* A forest of the whole in the new numbers. A node whose parent is left out becomes a root. */
int *restrict_forest(Scope *scope, const NodeMap *map, const int *parent);

/* Writes the forest `own` into `parent`, a forest of the whole. */
void subinstance_lift_forest(const Subinstance *part, const int *own, int *parent);

/*
 * `best` for an instance that keeps all nodes, and back again with all that it has gained. The
 * certificates that it gained are renumbered in place.
 */
Solution renumbered_solution(Scope *scope, const NodeMap *map, const Solution *best);
void subinstance_lift_solution(const Subinstance *part, const Solution *own, Solution *best);
