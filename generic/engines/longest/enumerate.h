/* All longest paths within a few nodes, by backtracking. */
#pragma once

#include "model/digraph.h"

enum { MAX_PIECE = 64 };

/* Nodes are named by their positions in the piece. */
typedef struct PiecePaths {
    int length[MAX_PIECE]; /* by last node, with the prize of the first; NONE if there is none */
    uint8_t count[MAX_PIECE], nodes[MAX_PIECE][MAX_PIECE];
} PiecePaths;

/*
 * The longest path of one arc or more to each node of the piece, from any that has a prize. False
 * if that takes more than a fixed number of steps for each node.
 */
bool enumerate_paths(Scope *scope, const Digraph *graph, const int *prize, const int *piece,
                     int size, PiecePaths *paths);
