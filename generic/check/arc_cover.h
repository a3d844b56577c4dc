/* Checks of walks that take every arc. */
#pragma once

#include "check/check.h"

/* The walks must follow arcs, and between them take every one. */
void check_arc_cover(const Checker *checker, Groups walks, int count);

/* `ends` has the tail and head of arcs of which none leads to another, so no walk takes two. */
void check_arc_antichain(const Checker *checker, const IntList *ends);
