/* Checks of undirected spanning trees. An arc in either direction is an edge. */
#pragma once

#include "check/check.h"

/* `edges` holds both ends of each. Returns the number of nodes of degree 0 or 1. */
int check_spanning_tree(const Checker *checker, const IntList *edges);

/* True if the graph is empty or not connected. */
bool check_no_spanning_tree(const Checker *checker);

/* The leaves that every spanning tree has, by the certificate, which may be NULL. */
int check_spanning_tree_bound(const Checker *checker, const Certificate *certificate);

/* The edges of a checked tree must hold the `required` ones. Both list the ends in turn. */
void check_required_edges(const Checker *checker, const IntList *edges, const IntList *required);
