/* Matchings of tails to heads whose arcs cost least, with the dual that proves it. */
#pragma once

#include "graph/matching.h"
#include "model/settings.h"

/*
 * No dual is negative, and tails[u] + heads[v] >= reward - cost for each arc. The matched arcs meet
 * that with equality and touch all nodes with a dual, unless the scope has stopped.
 */
typedef struct WeightedMatching {
    Matching matching;
    int64_t reward;
    int64_t *tails, *heads;
} WeightedMatching;

/* The least cost, by arc, less `reward` for each matched arc. */
WeightedMatching cheapest_matching(Scope *scope, const Settings *settings, const Digraph *graph,
                                   const int64_t *cost, int64_t reward);

/* The cheapest matching as large as `maximum`. The reward is one that makes this size pay. */
WeightedMatching cheapest_maximum_matching(Scope *scope, const Settings *settings,
                                           const Digraph *graph, const int64_t *cost,
                                           const Matching *maximum);
