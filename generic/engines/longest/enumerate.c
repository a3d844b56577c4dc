#include "engines/longest/enumerate.h"

#include <string.h>

enum { STEPS_PER_NODE = 500 };

typedef uint64_t NodeBits;

typedef struct Enumeration {
    PiecePaths *paths;
    NodeBits successors[MAX_PIECE];
    uint8_t path[MAX_PIECE];
    int steps_left;
} Enumeration;

static bool may_improve(const PiecePaths *paths, NodeBits unvisited, int length) {
    int most = length + __builtin_popcountll(unvisited);
    for (; unvisited; unvisited &= unvisited - 1)
        if (paths->length[__builtin_ctzll(unvisited)] < most)
            return true;
    return false;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_PIECE deep
static void extend(Enumeration *enumeration, int v, int count, int length, NodeBits unvisited) {
    PiecePaths *paths = enumeration->paths;
    enumeration->path[count++] = (uint8_t)v;
    unvisited &= ~((NodeBits)1 << v);
    if (count > 1 && length > paths->length[v]) {
        paths->length[v] = length;
        paths->count[v] = (uint8_t)count;
        memcpy(paths->nodes[v], enumeration->path, (size_t)count);
    }
    for (NodeBits next = enumeration->successors[v] & unvisited;
         next && may_improve(paths, unvisited, length) && --enumeration->steps_left > 0;
         next &= next - 1)
        extend(enumeration, __builtin_ctzll(next), count, length + 1, unvisited);
}

bool enumerate_paths(Scope *scope, const Digraph *graph, const int *prize, const int *piece,
                     int size, PiecePaths *paths) {
    paths->length[0] = NONE;
    if (size == 1 || size > MAX_PIECE)
        return size == 1;
    Enumeration enumeration = {.paths = paths, .steps_left = STEPS_PER_NODE * size};
    for (int i = 0; i < size; i++) {
        paths->length[i] = NONE;
        for (int j = 0; j < size; j++)
            enumeration.successors[i] |= (NodeBits)digraph_has_arc(graph, piece[i], piece[j]) << j;
    }
    for (int i = 0; i < size; i++)
        if (prize[piece[i]] != NONE)
            extend(&enumeration, i, 0, prize[piece[i]], UINT64_MAX >> (MAX_PIECE - size));
    scope_spend(scope, 8 * (int64_t)(size * (size + STEPS_PER_NODE) - enumeration.steps_left));
    return enumeration.steps_left > 0;
}
