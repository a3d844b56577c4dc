/* Finds the proof that check/outtree.h describes. */
#pragma once

#include "check/outtree.h"
#include "problems/outtree/bounds.h"

/*
 * A proof that no out-tree from the candidates has more than `limit` internal nodes. NULL if
 * neither matchings nor the candidates' certificates show that, if the scope stops, or if the proof
 * would dwarf the graph and need not be had `at_any_size`.
 */
ReachProof *prove_outtree_bound(Scope *scope, const Condensation *condensation,
                                const Candidates *candidates, int limit, bool at_any_size);
