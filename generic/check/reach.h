/* Reachability for the checkers, apart from graph/components.h so that they share no fault. */
#pragma once

#include "check/check.h"

/* Gives `label` to `start` and to all that it reaches through nodes that are labelled NONE. */
void spread_label(const Digraph *graph, int start, int label, int *labels, int *queue);

/* For each node of a source component, one node that stands for the component; otherwise NONE. */
int *label_source_components(Scope *scope, const Digraph *graph);

/* Numbers the strong components in topological order, and sets `count`. */
int *label_strong_components(Scope *scope, const Digraph *graph, int *count);
