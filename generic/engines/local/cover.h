/* A solution under local search, as the paths that its picks form. They have no fixed direction. */
#pragma once

#include "graph/picks.h"
#include "graph/splay_paths.h"

/* A neighbour, with the directions in which the arc between the two can be picked. */
typedef struct Link {
    int node;
    Ways ways;
} Link;

typedef struct Change {
    int u, v;
    Ways removed; /* the ways of the edge if it was cut, and none if it was added */
} Change;

typedef struct Cover {
    const Instance *instance;
    SplayPaths paths;
    int *link_start;
    Link *links;
    LIST_OF(Change) changes; /* empty it to keep them */
} Cover;

/* From a valid solution. O(n + m). */
Cover cover_new(Scope *scope, const Instance *instance, const int *parent);

/* The picks that would be left if each cycle were cut open. */
static inline int cover_score(const Cover *cover) {
    return cover->paths.edges - cover->paths.cycles;
}

static inline int cover_degree(const Cover *cover, int v) {
    return cover->link_start[v + 1] - cover->link_start[v];
}

void cover_link(Cover *cover, int u, int v, Ways ways);
void cover_cut(Cover *cover, int u, int v);

/* Takes back all changes but the first `kept`. */
void cover_undo(Cover *cover, int kept);
