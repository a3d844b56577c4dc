/* Checks of what forced and forbidden arcs leave possible. */
#pragma once

#include "check/check.h"

/* The instance's graph without the arcs that are forbidden, or that compete with a forced one. */
const Digraph *check_allowed_arcs(const Checker *checker, const Instance *instance);

/* True if no solution obeys the rules, however many leaves it has. O(n + m). */
bool check_rules_conflict(const Checker *checker, const Instance *instance);
