/* Strong components and reachability, in O(n + m). */
#pragma once

#include "model/digraph.h"

/* Components are numbered so that every arc between two leads to the higher number. */
typedef struct Components {
    int count, source_count;
    int *of;         /* by node */
    bool *is_source; /* by component: no arc enters it */
} Components;

Components strong_components(Scope *scope, const Digraph *graph);

/* The first node of each source component, ascending: `source_count` of them. */
int *source_nodes(Scope *scope, const Digraph *graph, const Components *components);

/*
 * The nodes that `starts` reach, in breadth-first order. If `parent` is not NULL, it gets their
 * search forest, with NONE for the starts.
 */
IntList reachable_from(Scope *scope, const Digraph *graph, const int *starts, int start_count,
                       int *parent);
