/* Checks of Hamiltonian paths and cycles, and of the simple proofs that there is none. */
#pragma once

#include "check/check.h"

/* `from` and `to` are the first and the last node of the list, or NONE if any will do. */
typedef struct TourQuestion {
    int from, to;
    bool cycle;
} TourQuestion;

/* What the nodes of a witness show. */
typedef enum Obstacle {
    OBSTACLE_UNREACHABLE, /* two nodes: the first does not reach the second, nor for a path back */
    OBSTACLE_SEPARATOR,   /* without them the graph falls into too many parts */
    OBSTACLE_BOTTLENECK,  /* they have too few successors to get one each */
    OBSTACLE_DEAD_ENDS,   /* too many parts hang on just one of them */
} Obstacle;

/* By Obstacle, ending in NULL. */
extern const char *const OBSTACLE_NAMES[];

void check_tour(const Checker *checker, const TourQuestion *question, const int *nodes, int count);

/* True if the question fails on the number of nodes, on equal ends, or on the closing arc. */
bool check_tour_is_void(const Checker *checker, const TourQuestion *question);

/* The witness must prove that there is no such path or cycle. O(n + m). */
void check_obstacle(const Checker *checker, const TourQuestion *question, Obstacle obstacle,
                    const int *witness, int count);

/*
 * The question as a path cover, of the graph without the arcs into the first node and out of the
 * last. It is closed for a cycle with a free end, and has a tour if it can do with one path or
 * none.
 */
Instance tour_instance(const Checker *checker, const TourQuestion *question);

/* True if the certificate, which may be NULL, shows that this instance has no tour. */
bool check_tour_refuted(const Checker *checker, const Instance *instance,
                        const Certificate *certificate);
