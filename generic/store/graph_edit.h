/*
 * Edits, and the questions that scripts ask between them. Each takes amortised time in proportion
 * to what it touches. An edit that fails leaves the graph as it was.
 */
#pragma once

#include "store/graph.h"

/* A name that is there already stays where it is. */
void graph_insert_nodes(Scope *scope, Graph *graph, const Span *names, int count);
void graph_delete_nodes(Scope *scope, Graph *graph, const Span *names, int count);
/* Creates missing nodes; counts a loop, or a repeat, which keeps the lesser weight. */
void graph_insert_arc(Scope *scope, Graph *graph, Span tail, Span head, Decimal weight);
/* The first weight makes a graph weighted; its other arcs then lack theirs until they are set. */
void graph_set_weight(Scope *scope, Graph *graph, Span tail, Span head, Decimal weight);
void graph_delete_arc(Scope *scope, Graph *graph, Span tail, Span head);

/* The node's number; an unknown name is STATUS_NODE. */
int graph_node(Scope *scope, Graph *graph, Span name);
int graph_order(const Graph *graph);
int graph_size(const Graph *graph);
bool graph_has_arc(Scope *scope, Graph *graph, Span tail, Span head);

/* NO_DECIMAL if the arc has none. A missing arc is STATUS_USAGE. */
Decimal graph_weight(Scope *scope, Graph *graph, Span tail, Span head);

typedef enum Side { SUCCESSORS, PREDECESSORS } Side;

/* Ascending. */
IntList graph_neighbours(Scope *scope, Graph *graph, Span name, Side side);

/* The rest is what graph.c and graph_edit.c do for each other. */

/* Closes the gaps that deletions left, and drops the index. */
void graph_settle_edits(Scope *scope, Graph *graph);
void graph_drop_edit_index(Graph *graph);
/* After a change to the arcs or nodes: frees the Digraph and the loan. */
void graph_drop_views(Graph *graph);
