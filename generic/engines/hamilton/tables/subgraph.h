/*
 * A subgraph is a set of edges with a table of the ways in which a Hamiltonian cycle may use them.
 * Its boundary is the nodes where it meets other subgraphs; all its other nodes have their two
 * edges.
 */
#pragma once

#include "engines/hamilton/cycle/ugraph.h"

enum { MAX_BOUNDARY = 32 };

/* A row has a code for each boundary node: no edge, two, or the end of a path and its other end. */
enum { CODE_UNUSED, CODE_FULL, CODE_MATE };

static inline int code_degree(int code) {
    return code >= CODE_MATE ? 1 : 2 * code;
}

typedef struct BoundaryNode {
    int node;
    uint8_t least, most; /* its degree, over all rows */
} BoundaryNode;

/* Where a row came from: a row of each part. */
typedef struct Source {
    int row[2];
} Source;

/* Subgraph e starts as edge e alone, whose row 0 uses it. Later ones are joined from two parts. */
typedef struct Subgraph {
    int width, rows;
    int inner; /* the nodes that are not on the boundary */
    int parts[2];
    bool gathered;          /* only during partition_gather */
    int owner;              /* a subgraph that holds this one; itself while it stands alone */
    BoundaryNode *boundary; /* NULL once it is joined for good */
    uint8_t *codes;         /* in the same block, row by row */
    Source *sources;        /* NULL for an edge */
} Subgraph;

/* Sums over the maximal subgraphs with a node on their boundary. */
typedef struct DegreeRange {
    int subgraphs, least, most;
} DegreeRange;

/* Allocates the boundary and the codes for the subgraph's width and rows. */
void subgraph_allocate(Scope *scope, Subgraph *subgraph);

static inline const uint8_t *subgraph_row(const Subgraph *subgraph, int row) {
    return subgraph->codes + (size_t)row * (size_t)subgraph->width;
}
