/* One certificate from the proofs of all stages. */
#pragma once

#include "engines/auto/presolve/split.h"
#include "graph/matching.h"

/*
 * A certificate in `scope`, from the anchors and dominators of `pruning`, and König's cover of a
 * maximum matching on n nodes. `reduction` and `split` may be NULL. A piece with a proof of its own
 * stands in place of its part of the cover.
 */
Certificate *assemble_certificate(Scope *scope, const Certificate *pruning, ArcCover cover, int n,
                                  const Reduction *reduction, const Split *split);
