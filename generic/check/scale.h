/* Weighs what starts reach, in one part of the proof that check/outtree.h describes. */
#pragma once

#include "model/digraph.h"

enum { STARTS_PER_SWEEP = 64 };

typedef struct Scale {
    Scope *scope;
    const Digraph *graph;
    bool *is_head, *weighed;
    IntList found;
    int base_weight;
} Scale;

Scale scale_new(Scope *scope, const Digraph *graph, const int *heads, int head_count,
                const int *bases, int base_count);

/*
 * The weight for each start, or INT_MAX if it is above `limit` or the scope stopped first. Starts
 * that reach little are searched from; the others share sweeps over the whole graph.
 */
int *scale_weigh(Scale *scale, const int *starts, int count, int limit);
