/* What the portfolio is asked about a digraph, and what it answers. */
#pragma once

#include "check/tour.h"
#include "model/instance.h"

/*
 * Disjoint paths that cover the graph, exactly `paths` of them, or with 0 one cycle. Some path
 * starts at `from`, and the only path ends at `to`; each is NONE if free, and for a cycle.
 * The graph has two nodes or more, and at least as many as there are paths.
 */
typedef struct Route {
    const Digraph *graph;
    int paths;
    int from, to;
} Route;

/* False for an arc that no solution can use because of the ends. */
static inline bool route_allows(const Route *route, int tail, int head) {
    return head != route->from && tail != route->to;
}

/* A simple reason why there is no cycle, or no single path. */
typedef struct Blockage {
    Obstacle obstacle;
    IntList witness; /* empty if none was found */
    int count;       /* of the parts, dead ends or successors */
} Blockage;

typedef struct RouteAnswer {
    Outcome outcome;
    const char *method; /* the algorithm that settled it */
    int *next;          /* if found: each node's successor, or NONE at the end of a path */
    Blockage blockage;
} RouteAnswer;
