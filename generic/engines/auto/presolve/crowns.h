/*
 * Crowns in a path cover. Take heads that each have two tails of their own, where those tails have
 * no other heads. Whatever the rest does, each head starts a path and its tails end two, so one of
 * them can pick it without a cycle. Likewise with tails and heads exchanged.
 */
#pragma once

#include "model/digraph.h"

/* A pick that is made last, between the hub and whichever choice lies on another path. */
typedef struct LatePick {
    int hub, choices[2];
    bool hub_is_head;
} LatePick;

typedef LIST_OF(LatePick) LatePicks;

/* Appends the picks of a largest crown. */
void find_crown(Scope *scope, const Digraph *graph, bool hubs_are_heads, LatePicks *picks);

/* Makes the picks, last to first, in a forest that has none of their arcs. */
void make_late_picks(Scope *scope, const LatePicks *picks, int *parent, int n);
