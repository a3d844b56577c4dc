/* Checks of covers by walks and by chains. */
#pragma once

#include "check/check.h"

/* The walks must follow arcs and visit every node. */
void check_walks(const Checker *checker, Groups walks, int count);

/* Every node must be in a chain, and each reach the next. False if the scope stopped first. */
bool check_chains(const Checker *checker, Groups chains, int count);

/* None of the nodes may reach another, so that no walk holds two of them. */
void check_antichain(const Checker *checker, const IntList *nodes);
