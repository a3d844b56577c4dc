/* One certificate from the proofs of all stages. */
#pragma once

#include "engines/auto/presolve/split.h"
#include "graph/matching.h"

/*
 * Gives `best` a bound with its certificate, from the anchors and dominators of `pruning`, and
 * König's cover of a maximum matching on n nodes. `reduction` and `split` may be NULL. A piece with
 * a proof of its own stands in place of its part of the cover.
 */
void certify_by_cover(Scope *scope, const Certificate *pruning, ArcCover cover, int n,
                      const Reduction *reduction, const Split *split, Solution *best);
