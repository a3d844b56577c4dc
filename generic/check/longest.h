/* Checks of a longest path, and the axioms that its certificates start from. */
#pragma once

#include "check/proof/axioms.h"

/* `from` and `to` may be NONE, here and below. */
void check_simple_path(const Checker *checker, int from, int to, const IntList *nodes);

/* Marks the nodes that `from` reaches and that reach `to`, and returns how many they are. */
int mark_between(const Checker *checker, int from, int to, bool *between);

/* Those of one path among the marked nodes, with `steps` variables still to be defined. */
Axioms path_axioms_new(const Checker *checker, int from, int to, const bool *between, int steps);

/* In place of add_axioms and add_cut. */
void add_path_axioms(const Axioms *axioms, Sum *sum, const Combination *combination);
void add_path_cut(const Axioms *axioms, Sum *sum, const Terms *nodes);
