/* Checks of a longest path. */
#pragma once

#include "check/check.h"

/* `from` and `to` may be NONE, here and below. */
void check_simple_path(const Checker *checker, int from, int to, const IntList *nodes);

/* Marks the nodes that `from` reaches and that reach `to`, and returns how many they are. */
int mark_between(const Checker *checker, int from, int to, bool *between);
