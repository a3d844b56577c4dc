/*
 * Paths make a forest if each can hang by one of its ends from an earlier one, or begins at a root.
 * Which end, and from where, is left open until the forest is written out.
 */
#pragma once

#include "base/random.h"
#include "engines/local/cover.h"

typedef struct Hanging Hanging;

/* `cover` was made from `parent`, and stays in its place. O(n + m). */
Hanging *hanging_new(Scope *scope, Cover *cover, const int *parent);

/*
 * Whether the paths, among which is no cycle, seem to make a forest after the changes of the cover.
 * Says no if it would have to look at more than `effort` paths in a row. A wrong yes is rare.
 */
bool hanging_holds(Hanging *hanging, int effort);

/* After a no: cuts a path that cannot hang at a place where it can, if it finds one. */
bool hanging_cut_loose_path(Hanging *hanging, Random *random);

/* Writes a forest with all the picks, but for those that a wrong yes costs. O(n + m). */
void hanging_write(Scope *scope, Hanging *hanging, int *parent);
