/*
 * Peels off what a path can only start or end in: strong components that nothing enters or leaves,
 * and blocks that hang from one cut vertex. Each is solved by enumeration, and lives on as prizes.
 */
#pragma once

#include "engines/longest/prized.h"

typedef struct PathCell {
    int node, next;
} PathCell;

/* A path through `node`, with a list of cells from there to either end. */
typedef struct PeeledPath {
    int length, node, cells[2];
} PeeledPath;

typedef struct Peeling {
    Scope *scope;
    Digraph view[2]; /* the graph, and its reverse */
    bool *gone;
    int left;
    int *prize[2];
    int *way[2]; /* by end and node: the first cell of the way that earns the prize */
    LIST_OF(PathCell) cells;
    PeeledPath best; /* at least as long as any path without an arc between nodes that are left */
} Peeling;

/* Nothing is gone yet. `ends` are the first and the last node, or NONE. */
Peeling peeling_new(Scope *scope, const Digraph *graph, const int ends[2]);

/*
 * O(n + m). Nothing is left of an acyclic graph, and each prize for a start is then the length of
 * the longest path to that node.
 */
void peel_graph(Peeling *peeling);

/* The whole path for one through the nodes that are left, or if that is empty the best one. */
IntList unpeel_path(Scope *scope, const Peeling *peeling, const IntList *middle);
